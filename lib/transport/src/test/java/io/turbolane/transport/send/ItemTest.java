package io.turbolane.transport.send;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.turbolane.transport.internal.wire.Entry;
import io.turbolane.transport.internal.wire.RangeSet;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ItemTest {
    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aPipeInAListedFilesPlaceIsNotOpened(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("file");
        Entry listed = new Entry(Entry.Kind.SMALL, "file", 1, Instant.EPOCH, 0644, "", "", Entry.Large.NONE);
        assertThat(new ProcessBuilder("mkfifo", file.toString()).start().waitFor())
                .isZero();

        assertThatThrownBy(new Item(listed, file, 0, RangeSet.EMPTY)::open).hasMessage(Item.CHANGED);
    }
}
