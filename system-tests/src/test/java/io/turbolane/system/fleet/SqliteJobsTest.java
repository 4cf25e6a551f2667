package io.turbolane.system.fleet;

import static io.turbolane.system.fleet.Submitter.limited;
import static io.turbolane.system.fleet.Submitter.spec;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.MetadataUtils;
import io.turbolane.client.ReceiverClient;
import io.turbolane.system.harness.Poll;
import io.turbolane.system.harness.Turbolane;
import io.turbolane.v1.InboundTransfer;
import io.turbolane.v1.Job;
import io.turbolane.v1.JobError;
import io.turbolane.v1.JobOptions;
import io.turbolane.v1.JobSpec;
import io.turbolane.v1.JobState;
import io.turbolane.v1.SenderServiceGrpc;
import io.turbolane.v1.WatchJobRequest;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Adds the refusals and the failures of a transfer, which no database has a part in. */
class SqliteJobsTest extends JobsTest {
    @Override
    Fleet fleet(Path dir) throws IOException {
        return new Fleet(dir);
    }

    @Test
    void aBadJobIsRefusedWithItsCause() throws IOException {
        Path file = file("fine", 1);
        Files.createSymbolicLink(fleet.source.resolve("way-out"), fleet.source.resolveSibling("credentials"));
        JobOptions.Builder inverted = JobOptions.newBuilder().setMinStreams(9).setMaxStreams(2);

        assertRefused(() -> jobs.submit(spec("missing")), Status.Code.NOT_FOUND, "missing");
        assertRefused(() -> jobs.submit(spec("\u6587\u4ef6/".repeat(500))), Status.Code.NOT_FOUND, "does not exist");
        assertRefused(() -> jobs.submit(spec("../credentials")), Status.Code.PERMISSION_DENIED, "source roots");
        assertRefused(() -> jobs.submit(spec("way-out/admin.token")), Status.Code.PERMISSION_DENIED, "source roots");
        assertRefused(() -> jobs.submit(JobSpec.newBuilder()), Status.Code.INVALID_ARGUMENT, "one path");
        assertRefused(() -> jobs.submit(spec(file).setReceiver("127.0.0.1:1")), Status.Code.INVALID_ARGUMENT, "[main]");
        assertRefused(
                () -> jobs.submit(spec(file).setOptions(JobOptions.newBuilder().addExcludes("[a"))),
                Status.Code.INVALID_ARGUMENT,
                "not a glob");
        assertRefused(() -> jobs.submit(spec(file).setSourceVolume("typo")), Status.Code.INVALID_ARGUMENT, "[default]");
        assertRefused(() -> jobs.submit(spec(file).setOptions(inverted)), Status.Code.INVALID_ARGUMENT, "max-streams");
        assertRefused(() -> jobs.submit(limited(file, -1)), Status.Code.INVALID_ARGUMENT, "limit");
        assertRefused(
                () -> jobs.submit(spec(file("other/fine", 1)).addPaths("fine")),
                Status.Code.INVALID_ARGUMENT,
                "same name");
        assertRefused(() -> jobs.client().get("no\0such"), Status.Code.NOT_FOUND, "no job");
    }

    @Test
    void aPathThatTurnsIntoAWayOutWhileQueuedIsNotRead() throws IOException {
        String blocker = endless("blocker-1");
        endless("blocker-2");
        Path file = file("swapped", 1);
        String id = jobs.submit(spec(file));
        Files.delete(file);
        Files.createSymbolicLink(file, fleet.source.resolveSibling("credentials/admin.token"));

        jobs.client().cancel(blocker);

        assertThat(jobs.await(id, JobState.FAILED).getFailure().getMessage()).contains("source roots");
        assertThat(receiver.output().resolve("swapped")).doesNotExist();
    }

    @Test
    void anOmissionFailsTheJobByNameAndTheRestArrives() throws IOException {
        file("partly/good", 1000);
        Path locked = Files.setPosixFilePermissions(file("partly/locked", 1000), Set.of());

        Job job = jobs.await(jobs.submit(spec("partly")), JobState.FAILED);

        assertThat(job.getAttempts()).isOne();
        assertThat(job.getFailure().getCode()).isEqualTo("incomplete");
        assertThat(job.getErrors().getCount()).isOne();
        assertThat(job.getErrors().getSamplesList())
                .extracting(JobError::getPath)
                .containsExactly("partly/locked");
        assertArrived("partly/good");

        Files.setPosixFilePermissions(locked, PosixFilePermissions.fromString("rw-------"));
        jobs.client().resume(job.getId());
        assertThat(jobs.await(job.getId(), JobState.SUCCEEDED).getErrors().getCount())
                .isZero();
        assertArrived("partly");
    }

    @Test
    void ofTwoJobsWithOneDestinationTheSecondIsToldAndACancelKeepsTheOldFile() throws IOException {
        Path destination = Files.writeString(receiver.output().resolve("contested"), "old");
        String first = endless("one/contested");
        jobs.awaitBytes(first, 1);

        Job second = jobs.await(jobs.submit(spec(file("two/contested", 1000))), JobState.FAILED);
        assertThat(second.getFailure().getMessage() + second.getErrors())
                .contains("contested")
                .containsIgnoringCase("another");

        jobs.client().cancel(first);
        jobs.await(first, JobState.CANCELLED);
        assertThat(destination).hasContent("old");
    }

    @Test
    void aJobWaitsBehindOneWithTheSameSourceAndSpendsNoAttempts() throws IOException {
        String first = endless("twice");
        jobs.awaitBytes(first, 1);
        String second = jobs.submit(spec("twice"));
        jobs.await(
                second,
                "a warning that it waits",
                job -> job.getErrors().getWarningsList().stream().anyMatch(warning -> warning.endsWith("waiting")));

        jobs.client().cancel(first);

        assertThat(jobs.await(second, JobState.SUCCEEDED).getAttempts()).isOne();
        assertArrived("twice");
    }

    @Test
    void hundredsOfJobsSomeCancelledLeaveNothingOpen() throws IOException {
        jobs.await(jobs.submit(spec(file("warm-up", MIB))), JobState.SUCCEEDED);
        long atSender = sender.descriptors();
        long atReceiver = receiver.descriptors();
        Path large = file("many/large", 32 * MIB);

        List<String> kept = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            if (i % 10 == 0) {
                String id = jobs.submit(limited(Files.createLink(large.resolveSibling("large-" + i), large), MIB)
                        .setPriority(1));
                if (i % 20 == 0) {
                    jobs.await(id, JobState.RUNNING);
                }
                jobs.client().cancel(id);
                jobs.await(id, JobState.CANCELLED);
            } else {
                kept.add(jobs.submit(spec(file("small-" + i, 10_000))));
            }
        }

        for (String id : kept) {
            assertArrived(Path.of(jobs.await(id, JobState.SUCCEEDED).getSpec().getPaths(0))
                    .getFileName()
                    .toString());
        }
        // The allowance is for the database's pool, which opens its connections as it needs them.
        Poll.until(
                "descriptors to return",
                () -> sender.descriptors() <= atSender + 20 && receiver.descriptors() <= atReceiver + 4);
        Poll.until(
                "gauges to return",
                () -> sender.metric("turbolane_sender_jobs_running") == 0
                        && receiver.metric("turbolane_receiver_transfers") == 0);
    }

    @Test
    void aWatcherThatStallsSkipsToTheNewestState() throws IOException {
        // Snapshots so large that one fills the connection's window.
        JobSpec.Builder bulky = limited(file("watched", 32 * MIB), 100_000);
        IntStream.range(0, 900).forEach(i -> bulky.getOptionsBuilder().addExcludes(i + "x".repeat(1000)));
        String id = jobs.submit(bulky);
        ManagedChannel narrow = NettyChannelBuilder.forAddress(sender.address.host(), sender.address.port())
                .usePlaintext()
                .flowControlWindow(1 << 16)
                .build();
        try {
            Metadata secret = new Metadata();
            secret.put(
                    Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER),
                    "Bearer " + fleet.secret("submit"));
            Iterator<Job> watch = SenderServiceGrpc.newBlockingStub(narrow)
                    .withInterceptors(MetadataUtils.newAttachHeadersInterceptor(secret))
                    .watchJob(WatchJobRequest.newBuilder().setId(id).build());
            watch.next();

            Set<Double> reports = new HashSet<>();
            jobs.await(id, "ten reports", job -> {
                reports.add(job.getCounters().getSeconds());
                return reports.size() >= 10;
            });
            jobs.client().cancel(id);

            List<JobState> states = new ArrayList<>();
            watch.forEachRemaining(job -> states.add(job.getState()));
            assertThat(states).hasSizeLessThan(8).endsWith(JobState.CANCELLED);
        } finally {
            narrow.shutdownNow();
        }
    }

    @Test
    void aJobWaitsForAReceiverThatIsDown() throws IOException {
        receiver.process().terminate();
        String id = jobs.submit(spec(file("patient", 1000)));
        Job waiting = jobs.await(id, "a failed attempt", Job::hasFailure);
        assertThat(waiting.getFailure().getCode()).isEqualTo("unreachable");

        receiver.start().awaitReady();

        assertThat(jobs.await(id, JobState.SUCCEEDED).hasFailure()).isFalse();
        assertArrived("patient");
    }

    @Test
    void anAdministratorSeesAndCancelsATransferAtTheReceiver() throws IOException {
        String id = endless("unwanted\nforged line");
        jobs.awaitBytes(id, 1);
        ReceiverClient admin = new ReceiverClient(fleet.channel(receiver, fleet.secret("admin")));

        InboundTransfer transfer = admin.status().getTransfersList().stream()
                .filter(candidate -> candidate.getPrincipal().equals("job:" + id))
                .findFirst()
                .orElseThrow();
        admin.cancel(transfer.getId());

        assertThat(jobs.await(id, JobState.CANCELLED).getFailure().getCode()).isEqualTo("cancelled");
        for (Service service : List.of(sender, receiver)) {
            assertThat(service.log()
                            .lines()
                            .filter(line -> line.contains("forged line"))
                            .map(JsonObject::new))
                    .isNotEmpty()
                    .allSatisfy(line -> {
                        assertThat(line.getString("message")).doesNotContain("\n");
                        assertThat(line.getJsonObject("mdc").getString("job_id"))
                                .isEqualTo(id);
                    });
        }
    }

    @Test
    void theCommandLineReachesTheDataPortWithAToken() throws IOException {
        Turbolane user = fleet.commandLine();
        String token =
                user.withEnv("TURBOLANE_HOME", receiver.dir.resolve("state")).token();
        int port = new ReceiverClient(fleet.channel(receiver, fleet.secret("admit")))
                .admit("probe", 1)
                .getDataPort();

        user.withEnv("TURBOLANE_TOKEN", token)
                .run("send", file("direct", 1000), "--host", "127.0.0.1", "--port", port)
                .succeeded();

        assertArrived("direct");
    }

    @Test
    void aPortThatIsTakenIsNamed() {
        Service twin = fleet.policy("twin").with("TURBOLANE_MANAGEMENT_PORT", sender.address.port());

        twin.start().process().await().failedWith("TURBOLANE_MANAGEMENT_PORT", "cannot be listened on");
    }

    @Test
    void aSecondSenderOnTheSameSqliteFileIsRefused() {
        Service twin = fleet.sender("twin", receiver).with("TURBOLANE_STATE_DIR", sender.dir.resolve("state"));

        twin.start().process().await().failedWith("in use by another process", "TURBOLANE_DB_URL");
    }
}
