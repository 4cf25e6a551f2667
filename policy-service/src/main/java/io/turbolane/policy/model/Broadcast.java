package io.turbolane.policy.model;

import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import io.smallrye.mutiny.subscription.MultiEmitter;
import io.turbolane.client.internal.PolicyMessages;
import io.turbolane.engine.shared.Estimate;
import io.turbolane.engine.shared.Snapshot;
import io.turbolane.v1.PolicyUpdate;
import io.turbolane.v1.WatchPolicyRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;

/**
 * Sends one model to its watchers. A table can reach a megabyte while a second changes a few cells of it, so each
 * edition is encoded once as a whole and once as its changes, and a watcher gets the changes whenever they suffice.
 */
public final class Broadcast {
    private final Set<Watcher> watchers = ConcurrentHashMap.newKeySet();
    private volatile Edition current;

    /** @param changes the update for a holder of the edition before; the whole, if that one had more in it */
    private record Edition(Snapshot model, PolicyUpdate whole, PolicyUpdate changes) {}

    Broadcast(Snapshot first) {
        current = new Edition(first, whole(first), whole(first));
    }

    /**
     * The model now, unless the caller holds it, and then each edition.
     *
     * @param life when the stream completes. Mutiny's {@code select().first(life)} would leave the watcher behind.
     * @param executor runs the watcher's tasks, one at a time
     */
    public Multi<PolicyUpdate> watch(WatchPolicyRequest request, Duration life, Executor executor) {
        return Multi.createFrom().emitter(emitter -> {
            Watcher watcher =
                    new Watcher(emitter, executor, request.hasKnownRevision() ? request.getKnownRevision() : -1);
            watchers.add(watcher);
            Cancellable timer = Uni.createFrom()
                    .voidItem()
                    .onItem()
                    .delayIt()
                    .by(life)
                    .emitOn(executor)
                    .subscribe()
                    .with(over -> emitter.complete());
            emitter.onTermination(() -> {
                watchers.remove(watcher);
                timer.cancel();
            });
            watcher.wake();
        });
    }

    int watchers() {
        return watchers.size();
    }

    /** Called by one thread. */
    void publish(Snapshot model) {
        Snapshot before = current.model;
        if (model.revision() != before.revision()) {
            PolicyUpdate whole = whole(model);
            current = new Edition(model, whole, changes(before, model).orElse(whole));
            watchers.forEach(Watcher::wake);
        }
    }

    private static PolicyUpdate whole(Snapshot model) {
        return PolicyUpdate.newBuilder().setPolicy(PolicyMessages.encode(model)).build();
    }

    /** Empty if an estimate has gone, as after a reset: changes cannot say that. */
    private static Optional<PolicyUpdate> changes(Snapshot before, Snapshot after) {
        Map<Integer, Estimate> old = new HashMap<>();
        before.estimates().forEach(estimate -> old.put(estimate.index(), estimate));
        List<Estimate> changed = new ArrayList<>();
        for (Estimate estimate : after.estimates()) {
            if (!estimate.equals(old.remove(estimate.index()))) {
                changed.add(estimate);
            }
        }
        if (!old.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(PolicyUpdate.newBuilder()
                .setPolicy(PolicyMessages.encode(new Snapshot(after.kind(), after.revision(), changed)))
                .setBaseRevision(before.revision())
                .build());
    }

    private final class Watcher {
        private final MultiEmitter<? super PolicyUpdate> emitter;
        private final Executor executor;
        private long heldRevision;

        Watcher(MultiEmitter<? super PolicyUpdate> emitter, Executor executor, long heldRevision) {
            this.emitter = emitter;
            this.executor = executor;
            this.heldRevision = heldRevision;
        }

        void wake() {
            executor.execute(this::sendNewest);
        }

        private void sendNewest() {
            Edition edition = current;
            if (edition.model.revision() != heldRevision) {
                emitter.emit(edition.changes.getBaseRevision() == heldRevision ? edition.changes : edition.whole);
                heldRevision = edition.model.revision();
            }
        }
    }
}
