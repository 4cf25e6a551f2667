package io.turbolane.policy.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.turbolane.engine.ModelKind;
import io.turbolane.engine.shared.Snapshot;
import io.turbolane.v1.PolicyUpdate;
import io.turbolane.v1.WatchPolicyRequest;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class BroadcastTest {
    @Test
    void aWatchThatHasLivedItsTimeEndsAndIsForgotten() {
        Broadcast broadcast = new Broadcast(Snapshot.shipped(ModelKind.DEFAULT));

        List<PolicyUpdate> updates = broadcast
                .watch(WatchPolicyRequest.getDefaultInstance(), Duration.ofMillis(500), Runnable::run)
                .collect()
                .asList()
                .await()
                .atMost(Duration.ofMinutes(1));

        assertThat(updates).hasSize(1);
        await().until(() -> broadcast.watchers() == 0);
    }
}
