package io.turbolane.system.failures;

import static io.turbolane.transport.testing.Noise.MIB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.turbolane.system.harness.Poll;
import io.turbolane.system.harness.Running;
import io.turbolane.system.harness.Trees;
import io.turbolane.transport.testing.Noise;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * No record is ahead of the disk. The receiver writes to ext4 on a loop device. A power cut is a copy of the image
 * taken while it is mounted, which lacks whatever was still in the page cache.
 */
class PowerCutTest extends Scene {
    private Path image;
    private int cuts;

    @BeforeEach
    void mountDisk() throws IOException {
        image = dir.resolve("disk0.img");
        out = own(Volume.ext4(image, 400L * MIB, dir.resolve("disk0"), "has_journal"))
                .root();
    }

    @Test
    void recordedProgressAndReportedSuccessBothSurvive() throws IOException {
        long size = 128L * MIB;
        Path file = source("data", size);
        listen();
        Running sender = sendUntil(100L * MIB, file, "--limit", "32MiB");
        cutPower(sender);
        assertThat(out.resolve("data")).doesNotExist();

        listen();
        long sent = bytesSent(send(file));
        cutPower();

        assertArrived(file);
        assertThat(sent).as("some progress was on the disk").isLessThan(size - 32L * MIB);
    }

    @Test
    void noSmallFileHasItsFinalNameBeforeItsBytes() throws IOException {
        Path tree = src.resolve("tree");
        for (int i = 0; i < 1500; i++) {
            source("tree/" + i % 20 + "/" + i, 20_000 + i);
        }
        listen();
        Running sender = sendUntil(20 * MIB, tree, "--limit", "16MiB");
        Poll.until("a file in place", () -> Trees.names(out.resolve("tree")).size() > 100);
        // Commits the journal, and so every rename so far, but nobody else's data.
        Files.write(out.resolve("bystander"), new byte[1], StandardOpenOption.CREATE, StandardOpenOption.SYNC);
        cutPower(sender);

        List<Path> survivors = Trees.names(out.resolve("tree")).stream()
                .filter(name -> Files.isRegularFile(tree.resolve(name)))
                .toList();
        assertThat(survivors).isNotEmpty();
        for (Path name : survivors) {
            Trees.assertSame(tree.resolve(name), out.resolve("tree").resolve(name));
        }
        listen();
        send(tree).succeeded();
        cutPower();
        assertArrived(tree);
    }

    @Test
    void foldersSurviveOnAVolumeThatIsMountedInsideTheOutputFolder() throws IOException {
        List<String> names = List.of("a", "b", "c", "d", "e", "f");
        for (String name : names) {
            Files.createDirectories(src.resolve("tree").resolve(name));
        }
        Path disk = out;
        out = own(Volume.inMemory(dir.resolve("outer"), 8 * MIB)).root();
        Volume.require("mount", "--bind", disk, Files.createDirectory(out.resolve("tree")));
        listen();

        send(src.resolve("tree")).succeeded();
        out = disk;
        cutPower();

        assertThat(names).allMatch(name -> Files.isDirectory(out.resolve(name)));
    }

    /** Kills the processes, and makes {@link #out} the disk as it would be found after a reboot. */
    private void cutPower(Running... senders) throws IOException {
        receiver.process().kill();
        Arrays.stream(senders).forEach(Running::kill);
        byte[] unsynced = Noise.bytes(MIB, cuts++);
        Files.write(out.resolve("unsynced" + cuts), unsynced);
        Path found = dir.resolve("disk" + cuts + ".img");
        Volume.require("cp", "--sparse=always", image, found);
        image = found;
        out = own(Volume.mount(image, dir.resolve("disk" + cuts))).root();

        Path control = out.resolve("unsynced" + cuts);
        assumeTrue(
                Files.notExists(control) || !Arrays.equals(Files.readAllBytes(control), unsynced),
                "another process synced the disk, so no write was dropped");
    }
}
