package io.turbolane.policy;

import static io.turbolane.engine.ModelKind.DEFAULT;
import static io.turbolane.policy.Samples.batch;
import static io.turbolane.policy.Samples.cells;
import static io.turbolane.policy.Samples.finished;
import static io.turbolane.policy.Samples.push;
import static io.turbolane.policy.Samples.running;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.Timestamp;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.turbolane.client.internal.PolicyMessages;
import io.turbolane.engine.ModelException;
import io.turbolane.engine.ModelKind;
import io.turbolane.engine.shared.Estimate;
import io.turbolane.engine.shared.Experience;
import io.turbolane.engine.shared.KnownPath;
import io.turbolane.engine.shared.PathAdvice;
import io.turbolane.engine.shared.SharedModel;
import io.turbolane.engine.shared.Snapshot;
import io.turbolane.kit.Settings;
import io.turbolane.kit.db.Database;
import io.turbolane.v1.Estimates;
import io.turbolane.v1.ExperienceBatch;
import io.turbolane.v1.PolicyUpdate;
import io.turbolane.v1.PushExperienceRequest;
import io.turbolane.v1.PushExperienceResponse;
import io.turbolane.v1.WatchPolicyRequest;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What replicas must do on either database. */
abstract class ReplicaContract {
    static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final ModelKind PPO = ModelKind.parse("dci-ppo");

    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    Database database;
    Replica one;
    Replica other;

    abstract Map<String, String> emptyDatabase(Path dir);

    @BeforeEach
    void startTwo(@TempDir Path dir) {
        database = Database.open(Settings.of(emptyDatabase(dir)), "policy");
        opened.push(database);
        one = start();
        other = start();
    }

    Replica start() {
        Replica replica = new Replica(database, new SimpleMeterRegistry());
        opened.push(replica);
        return replica;
    }

    @AfterEach
    void stopAll() throws Exception {
        for (AutoCloseable resource : opened) {
            resource.close();
        }
    }

    @Test
    void batchesSentToBothReplicasAtOnceCountOnceAndGiveOneTable() {
        SharedModel expected = new SharedModel(Snapshot.shipped(DEFAULT));
        List<CompletableFuture<PushExperienceResponse>> answers = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            Experience batch = batch("run" + i, i % 17);
            String sender = "sender" + i % 5;
            expected.merge(sender, batch, batch.createdMillis());
            answers.add(one.push(push(sender, batch)));
            answers.add(other.push(push(sender, batch)));
        }

        assertThat(answers.stream()
                        .mapToInt(answer -> answer.join().getMerged())
                        .sum())
                .isEqualTo(200);
        assertThat(answers.stream()
                        .mapToInt(answer -> answer.join().getDuplicates())
                        .sum())
                .isEqualTo(200);
        assertThat(List.of(one.model(DEFAULT), other.model(DEFAULT), start().model(DEFAULT)))
                .containsOnly(expected.snapshot());
    }

    @Test
    void nonsenseIsRefusedAndTheRestOfThePushTaken() {
        ExperienceBatch good = PolicyMessages.encode(batch("good", 3));
        Estimates estimates = good.getEstimates();
        PushExperienceRequest request = PushExperienceRequest.newBuilder()
                .setSender("sender")
                .addBatches(good.toBuilder().setEstimates(estimates.toBuilder().setOffsets(0, Double.NaN)))
                .addBatches(good.toBuilder().setEstimates(estimates.toBuilder().setIndexes(0, Integer.MAX_VALUE)))
                .addBatches(good.toBuilder().setEstimates(estimates.toBuilder().addSamples(1)))
                .addBatches(good.toBuilder().setModel("dci-magic"))
                .addBatches(good.toBuilder().clearCreateTime())
                .addBatches(
                        good.toBuilder().setCreateTime(Timestamp.newBuilder().setSeconds(Long.MAX_VALUE)))
                .addBatches(good)
                .build();

        PushExperienceResponse answer = one.push(request).join();

        assertThat(answer.getMerged()).isOne();
        assertThat(answer.getRefusalsList()).hasSize(6).doesNotHaveDuplicates();
        assertThat(cells(other.model(DEFAULT))).containsExactly(3);
    }

    @Test
    void aCheckpointReplacesTheLogAndStillKnowsItsBatches() {
        Experience early = batch("early", 1);
        one.push(push("sender", early)).join();
        other.model(DEFAULT);
        database.write(sql -> sql.update("UPDATE policy_model SET checkpoint_millis = 0"));

        one.push(push("sender", batch("late", 2))).join();

        assertThat(database.<List<Long>>read(
                        sql -> sql.list("SELECT revision FROM policy_batch", row -> row.getLong(1))))
                .isEmpty();
        assertThat(other.push(push("sender", early)).join().getDuplicates()).isOne();
        assertThat(cells(start().model(DEFAULT))).containsExactly(1, 2);
        assertThat(other.model(DEFAULT)).isEqualTo(one.model(DEFAULT));
    }

    @Test
    void aPushThatCannotBeStoredLeavesNoTrace() {
        Experience batch = batch("run", 1);
        database.write(sql ->
                sql.update("INSERT INTO policy_batch VALUES (?, 1, 'in the way', 0, ?)", DEFAULT.id(), new byte[0]));

        assertThatThrownBy(() -> one.push(push("sender", batch)).join()).hasMessageContaining("UNAVAILABLE");
        database.write(sql -> sql.update("DELETE FROM policy_batch"));

        assertThat(one.model(DEFAULT)).isEqualTo(Snapshot.shipped(DEFAULT));
        assertThat(one.push(push("sender", batch)).join().getMerged()).isOne();
    }

    @Test
    void aWatcherOfOneReplicaHearsWhatTheOtherTookAsChangesOnly() {
        one.push(push("sender", batch("first", 1))).join();
        List<PolicyUpdate> updates = new CopyOnWriteArrayList<>();
        other.broadcast(DEFAULT)
                .watch(
                        WatchPolicyRequest.newBuilder().setKnownRevision(0).build(),
                        Duration.ofMinutes(10),
                        Runnable::run)
                .subscribe()
                .with(updates::add);
        await().atMost(PATIENCE).until(() -> updates.size() == 1);

        one.push(push("sender", batch("second", 2))).join();
        await().atMost(PATIENCE).until(() -> updates.size() == 2);
        one.resetAll();
        await().atMost(PATIENCE).until(() -> updates.size() == 3);

        assertThat(updates.get(1).getBaseRevision()).isOne();
        assertThat(updates.get(1).getPolicy().getEstimates().getIndexesList()).containsExactly(2);
        assertThat(updates.get(2).hasBaseRevision()).isFalse();
        assertThat(PolicyMessages.decode(updates.get(2).getPolicy()))
                .isEqualTo(Snapshot.shipped(DEFAULT).withRevision(3));
    }

    @Test
    void replicasCountEachOthersSendersAndRememberTheBestCount() {
        one.report(List.of(finished("far:9000", "earlier", 21)));
        one.report(List.of(running("far:9000", "a")));

        await().atMost(PATIENCE).untilAsserted(() -> {
            one.report(List.of(running("far:9000", "a")));
            assertThat(other.report(List.of(running("far:9000", "b"))))
                    .containsEntry("far:9000", new PathAdvice(21, 2));
        });
        one.report(List.of(finished("far:9000", "a", 9)));
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(other.report(List.of(running("far:9000", "b")))
                                .get("far:9000")
                                .senders())
                        .isOne());
    }

    @Test
    void aStoppingReplicaSavesItsPaths() {
        one.report(List.of(finished("far:9000", "transfer", 21)));
        one.close();
        database.write(sql -> sql.update("DELETE FROM policy_report"));

        assertThat(start().paths())
                .singleElement()
                .extracting(KnownPath::bestStreams, KnownPath::senders)
                .containsExactly(21, 0);
    }

    @Test
    void anImportAndAResetReachEveryReplica() {
        one.push(push("sender", batch("run", 1))).join();
        List<Estimate> weights = List.of(new Estimate(4, -0.125, 30));
        KnownPath path = new KnownPath("far:9000", 21, 950, 0, 1_700_000_000_000L);

        one.restore(List.of(new Snapshot(PPO, 99, weights)), List.of(path));

        assertThat(other.model(PPO)).isEqualTo(new Snapshot(PPO, 1, weights));
        assertThat(cells(other.model(DEFAULT))).containsExactly(1);
        assertThat(other.paths()).containsExactly(path);

        other.resetAll();

        assertThat(ModelKind.ALL.stream().map(one::model))
                .allMatch(model -> model.estimates().isEmpty());
        assertThat(ModelKind.ALL.stream().map(kind -> one.model(kind).revision()))
                .containsExactly(2L, 2L, 0L, 0L);
        assertThat(one.paths()).isEmpty();
    }

    @Test
    void aCheckpointFromANewerReleaseIsRefused() {
        database.write(sql -> sql.update("UPDATE policy_model SET checkpoint = ?", (Object) new byte[] {0, 0, 0, 99}));

        assertThatThrownBy(this::start).isInstanceOf(ModelException.class).hasMessageContaining("upgrade");
    }
}
