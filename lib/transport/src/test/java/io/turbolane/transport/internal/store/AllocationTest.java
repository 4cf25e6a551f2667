package io.turbolane.transport.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.turbolane.transport.OnConflict;
import io.turbolane.transport.internal.wire.Crc;
import io.turbolane.transport.internal.wire.Entry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AllocationTest {
    private static final int MIB = 1 << 20;
    private static final long SIZE = 256 * MIB;

    private OutputFolder folder;

    @BeforeEach
    void open(@TempDir Path root) {
        folder = new OutputFolder(root, List.of(), Duration.ofDays(1));
        assumeTrue(folder.traits.allocates(), "the temporary folder's volume is not one that is allocated ahead");
    }

    @Test
    void spaceIsTakenInStepWithTheWritesAndGivenBackWhenTheTransferStops() throws Exception {
        Workspace workspace = workspace();
        PartialFile file = writeFirstMib(workspace, SIZE);

        assertThat(usedMib(file.data)).isEqualTo(16);
        workspace.close();

        assertThat(usedMib(file.data)).isEqualTo(1);
        assertThat(file.data).hasSize(MIB);
    }

    @Test
    void whatAKilledReceiverHadTakenIsGivenBackBeforeTheRoomIsChecked() throws Exception {
        Workspace killed = workspace();
        Path data = writeFirstMib(killed, SIZE).data;
        killed.close();
        new Allocation(data, SIZE).before(MIB, 2 * MIB);
        assertThat(usedMib(data)).isEqualTo(32);

        Workspace next = workspace();
        assertThat(next.resume(entry(SIZE)).held().total()).isEqualTo(MIB);

        assertThat(usedMib(data)).isEqualTo(1);
        next.close();
    }

    @Test
    void aFileWithHolesTakesOnlyWhatIsWritten() throws Exception {
        Workspace workspace = workspace();

        assertThat(usedMib(writeFirstMib(workspace, SIZE / 2).data)).isEqualTo(1);
        workspace.close();
    }

    @Test
    void chunksInAnyOrderCountTheirSpaceOnce() throws IOException {
        Allocation allocation = new Allocation(Files.createFile(folder.root.resolve("file")), 32 * MIB);
        long taken = 0;
        for (long chunk = 31; chunk >= 0; chunk--) {
            taken += allocation.before(chunk * MIB, MIB);
        }

        assertThat(taken).isEqualTo(32 * MIB);
    }

    private Workspace workspace() {
        Judge judge = new Judge(folder, OnConflict.OVERWRITE, true, () -> true);
        return new Workspace(folder, "file", judge, false, task -> new Thread(task).start(), failure -> {});
    }

    private static Entry entry(long dataBytes) {
        return new Entry(Entry.Kind.LARGE, "file", SIZE, Instant.EPOCH, 0644, "", "", new Entry.Large(1, dataBytes, 7));
    }

    private static PartialFile writeFirstMib(Workspace workspace, long dataBytes) {
        PartialFile file = workspace.resume(entry(dataBytes));
        ByteBuf bytes = Unpooled.wrappedBuffer(new byte[MIB]);
        file.write(0, bytes, Crc.of(bytes));
        return file;
    }

    private static long usedMib(Path file) throws IOException {
        Process du = new ProcessBuilder("du", "-k", file.toString()).start();
        return Long.parseLong(new String(du.getInputStream().readAllBytes()).split("\\s")[0]) >> 10;
    }
}
