package io.turbolane.sender.jobs;

import io.grpc.Status;
import io.quarkus.grpc.GrpcService;
import io.quarkus.grpc.RegisterInterceptor;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.turbolane.client.JobClient;
import io.turbolane.kit.NewestOnly;
import io.turbolane.kit.Workers;
import io.turbolane.v1.CancelJobRequest;
import io.turbolane.v1.GetJobRequest;
import io.turbolane.v1.GetSenderRequest;
import io.turbolane.v1.Job;
import io.turbolane.v1.ListJobsRequest;
import io.turbolane.v1.ListJobsResponse;
import io.turbolane.v1.PauseJobRequest;
import io.turbolane.v1.ResumeJobRequest;
import io.turbolane.v1.SenderInfo;
import io.turbolane.v1.SenderService;
import io.turbolane.v1.SubmitJobRequest;
import io.turbolane.v1.WatchJobRequest;
import java.time.Duration;

/** The gRPC face of {@link Jobs}. */
@GrpcService
@RegisterInterceptor(NewestOnly.class)
public class SenderApi implements SenderService {
    private static final Duration WATCH_PERIOD = Duration.ofMillis(200);
    private static final Duration WATCH_OUTAGE = Duration.ofSeconds(60);

    private final Jobs jobs;
    private final Workers workers;

    SenderApi(Jobs jobs, Workers workers) {
        this.jobs = jobs;
        this.workers = workers;
    }

    @Override
    public Uni<Job> submitJob(SubmitJobRequest request) {
        return workers.call(() -> jobs.submit(request));
    }

    @Override
    public Uni<Job> getJob(GetJobRequest request) {
        return workers.call(() -> jobs.get(request.getId()));
    }

    @Override
    public Uni<ListJobsResponse> listJobs(ListJobsRequest request) {
        return workers.call(() -> jobs.list(request));
    }

    /** Reads the database, so any replica can serve it, and waits out a restart of the database. */
    @Override
    public Multi<Job> watchJob(WatchJobRequest request) {
        return Multi.createBy()
                .repeating()
                .uni(() -> look(request.getId()))
                .withDelay(WATCH_PERIOD)
                .whilst(job -> !JobClient.hasEnded(job))
                .skip()
                .repetitions()
                .emitOn(workers.callersLoop());
    }

    /** Made anew for each look, as Mutiny counts the retries of all subscriptions to one Uni together. */
    private Uni<Job> look(String id) {
        return workers.call(() -> jobs.get(id))
                .onFailure(failure -> Status.fromThrowable(failure).getCode() == Status.Code.UNAVAILABLE)
                .retry()
                .withBackOff(Duration.ofSeconds(1), Duration.ofSeconds(1))
                .atMost(WATCH_OUTAGE.toSeconds());
    }

    @Override
    public Uni<Job> cancelJob(CancelJobRequest request) {
        return workers.call(() -> jobs.cancel(request.getId()));
    }

    @Override
    public Uni<Job> pauseJob(PauseJobRequest request) {
        return workers.call(() -> jobs.pause(request.getId()));
    }

    @Override
    public Uni<Job> resumeJob(ResumeJobRequest request) {
        return workers.call(() -> jobs.resume(request.getId()));
    }

    @Override
    public Uni<SenderInfo> getSender(GetSenderRequest request) {
        return Uni.createFrom().item(jobs::info);
    }
}
