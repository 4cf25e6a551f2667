package io.turbolane.policy;

import io.grpc.Status;
import io.quarkus.grpc.GrpcService;
import io.quarkus.grpc.RegisterInterceptor;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.turbolane.client.internal.PolicyMessages;
import io.turbolane.engine.ModelKind;
import io.turbolane.engine.shared.KnownPath;
import io.turbolane.engine.shared.PathBook;
import io.turbolane.engine.shared.Snapshot;
import io.turbolane.kit.NewestOnly;
import io.turbolane.kit.Workers;
import io.turbolane.v1.GetPolicyRequest;
import io.turbolane.v1.ImportPolicyRequest;
import io.turbolane.v1.ImportPolicyResponse;
import io.turbolane.v1.ListPathsRequest;
import io.turbolane.v1.ListPathsResponse;
import io.turbolane.v1.Policy;
import io.turbolane.v1.PolicyService;
import io.turbolane.v1.PolicyUpdate;
import io.turbolane.v1.PushExperienceRequest;
import io.turbolane.v1.PushExperienceResponse;
import io.turbolane.v1.ReportPathsRequest;
import io.turbolane.v1.ReportPathsResponse;
import io.turbolane.v1.ResetPolicyRequest;
import io.turbolane.v1.ResetPolicyResponse;
import io.turbolane.v1.WatchPolicyRequest;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import org.jboss.logging.Logger;

/** The gRPC face of this replica. An {@link IllegalArgumentException} becomes INVALID_ARGUMENT. */
@GrpcService
@RegisterInterceptor(NewestOnly.class)
public class PolicyApi implements PolicyService {
    private static final Logger AUDIT = Logger.getLogger("io.turbolane.audit");
    private static final int MAX_ITEMS = 1000;

    /** So that a watcher that vanished in silence is let go. */
    private static final Duration WATCH_LIFE = Duration.ofMinutes(10);

    private final Replica replica;
    private final Workers workers;

    PolicyApi(Replica replica, Workers workers) {
        this.replica = replica;
        this.workers = workers;
    }

    @Override
    public Uni<PushExperienceResponse> pushExperience(PushExperienceRequest request) {
        Executor loop = workers.callersLoop();
        return checked(Uni.createFrom().completionStage(() -> {
                    atMost(MAX_ITEMS, "batches", request.getBatchesCount());
                    PolicyMessages.name("sender", request.getSender());
                    return replica.push(request);
                }))
                .emitOn(loop);
    }

    @Override
    public Uni<ReportPathsResponse> reportPaths(ReportPathsRequest request) {
        return checked(Uni.createFrom().item(() -> {
            atMost(MAX_ITEMS, "reports", request.getReportsCount());
            ReportPathsResponse.Builder answer = ReportPathsResponse.newBuilder();
            replica.report(request.getReportsList().stream()
                            .map(PolicyMessages::decode)
                            .toList())
                    .forEach((path, advice) -> answer.addPathsBuilder()
                            .setPath(path)
                            .setBestStreams(advice.bestStreams())
                            .setSenders(advice.senders()));
            return answer.build();
        }));
    }

    @Override
    public Uni<Policy> getPolicy(GetPolicyRequest request) {
        return checked(
                workers.call(() -> PolicyMessages.encode(replica.model(PolicyMessages.kind(request.getModel())))));
    }

    @Override
    public Multi<PolicyUpdate> watchPolicy(WatchPolicyRequest request) {
        Executor loop = workers.callersLoop();
        return checked(Uni.createFrom().item(() -> PolicyMessages.kind(request.getModel())))
                .onItem()
                .transformToMulti(kind -> replica.broadcast(kind).watch(request, WATCH_LIFE, loop));
    }

    @Override
    public Uni<ListPathsResponse> listPaths(ListPathsRequest request) {
        return checked(workers.call(() -> PathPages.page(replica.paths(), request)));
    }

    @Override
    public Uni<ImportPolicyResponse> importPolicy(ImportPolicyRequest request) {
        return checked(workers.call(() -> {
            atMost(PathBook.MAX_PATHS, "paths", request.getPathsCount());
            List<Snapshot> models = request.getPoliciesList().stream()
                    .map(PolicyMessages::decode)
                    .toList();
            List<KnownPath> paths =
                    request.getPathsList().stream().map(PolicyMessages::decode).toList();
            requireDistinct(
                    "model", models.stream().map(model -> model.kind().id()).toList());
            requireDistinct("path", paths.stream().map(KnownPath::path).toList());
            replica.restore(models, paths);
            AUDIT.infof("An administrator imported %d models and %d paths", models.size(), paths.size());
            return ImportPolicyResponse.getDefaultInstance();
        }));
    }

    @Override
    public Uni<ResetPolicyResponse> resetPolicy(ResetPolicyRequest request) {
        return checked(workers.call(() -> {
            if (request.getModel().isEmpty()) {
                replica.resetAll();
                AUDIT.info("An administrator reset every model and path");
            } else {
                ModelKind kind = ModelKind.parse(request.getModel());
                replica.restore(List.of(Snapshot.shipped(kind)), List.of());
                AUDIT.infof("An administrator reset %s", kind.id());
            }
            return ResetPolicyResponse.getDefaultInstance();
        }));
    }

    private static <T> Uni<T> checked(Uni<T> call) {
        return call.onFailure(IllegalArgumentException.class)
                .transform(nonsense -> Status.INVALID_ARGUMENT
                        .withDescription(nonsense.getMessage())
                        .asRuntimeException());
    }

    private static void atMost(int limit, String what, int count) {
        if (count > limit) {
            throw new IllegalArgumentException("a call may hold " + limit + " " + what + ", not " + count);
        }
    }

    private static void requireDistinct(String what, List<String> names) {
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!seen.add(name)) {
                throw new IllegalArgumentException("the " + what + " " + name + " is given twice");
            }
        }
    }
}
