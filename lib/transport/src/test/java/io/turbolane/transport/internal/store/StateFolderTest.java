package io.turbolane.transport.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateFolderTest {
    @TempDir
    Path output;

    @Test
    void receiversThatComeAndGoOnOneFolderNeverHoldOneNameTogether() throws Exception {
        Callable<Integer> receiver = () -> {
            StateFolder state = state();
            int turns = 0;
            for (int i = 0; i < 300; i++) {
                try (StateFolder.Staging staging = state.enter()) {
                    if (staging.lock("name")) {
                        Files.delete(Files.createFile(output.resolve("only one at a time")));
                        turns++;
                    }
                }
            }
            return turns;
        };
        ExecutorService threads = Executors.newCachedThreadPool();
        int turns = 0;
        for (Future<Integer> each : threads.invokeAll(Collections.nCopies(3, receiver))) {
            turns += each.get();
        }
        threads.shutdown();

        assertThat(turns).isPositive();
    }

    @Test
    void theLockFileStaysForAReceiverThatHoldsAName() throws IOException {
        Path file = output.resolve(StateFolder.NAME).resolve("lock");
        StateFolder.Staging leaving = state().enter();
        try (LockFile entering = new LockFile(file)) {
            assertThat(entering.lock("name")).isNotNull();

            leaving.close();

            assertThat(file).exists();
            assertThat(entering.isRemoved()).isFalse();
        }
    }

    @Test
    void aReceiverThatOpenedTheLockFileTooLateCanTell() throws IOException {
        StateFolder.Staging leaving = state().enter();
        try (LockFile entering = new LockFile(output.resolve(StateFolder.NAME).resolve("lock"))) {
            leaving.close();

            assertThat(output).isEmptyDirectory();
            assertThat(entering.isRemoved()).isTrue();
        }
    }

    @Test
    void aLockFileThatSomebodyWroteToIsNamed() throws IOException {
        Files.writeString(
                Files.createDirectory(output.resolve(StateFolder.NAME)).resolve("lock"), "\n");

        assertThatThrownBy(state()::enter).hasMessageContaining("delete .turbolane/lock");
    }

    private StateFolder state() {
        return new StateFolder(output.resolve(StateFolder.NAME), Duration.ofDays(1));
    }
}
