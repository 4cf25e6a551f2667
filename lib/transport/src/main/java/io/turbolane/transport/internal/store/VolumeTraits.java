package io.turbolane.transport.internal.store;

import io.turbolane.transport.internal.disk.Linux;
import io.turbolane.transport.internal.disk.Stat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;

/**
 * What a volume does to files, found by trying.
 *
 * @param timeGrainNanos the step in which it keeps modification times
 * @param foldsNames whether it takes names that differ in case or Unicode form for one
 * @param creationMask the permission bits that a new file does not get
 * @param fileSystem its magic number, or 0 without the system calls of {@link Linux}
 */
record VolumeTraits(long timeGrainNanos, boolean foldsNames, int creationMask, int fileSystem) {
    private static final int FUSE = 0x65735546;

    /** ext4, XFS, tmpfs and overlayfs. On a network volume allocating costs a round trip, and on btrfs compression. */
    private static final Set<Integer> ALLOCATING = Set.of(0xef53, 0x58465342, 0x01021994, Linux.OVERLAY);

    private static final long SECOND = 1_000_000_000;

    static VolumeTraits probe(Path scratch) throws IOException {
        Path file = Files.createFile(scratch.resolve("probe"), Attributes.permissions(0777));
        int mask = ~Stat.of(file).permissions() & 0777;
        boolean folds = Files.exists(scratch.resolve("PROBE")) || ignoresUnicodeForm(scratch);
        return new VolumeTraits(timeGrain(file), folds, mask, Linux.fileSystem(scratch));
    }

    /** For a volume that cannot be tried. */
    static VolumeTraits assumed(Path folder) {
        return new VolumeTraits(1, false, 0077, Linux.fileSystem(folder));
    }

    /** Whether one system call can sync all of it. FUSE may not pass that call on. */
    boolean syncsWhole() {
        return fileSystem != 0 && fileSystem != FUSE;
    }

    /** Whether a file gains from an {@link Allocation}. */
    boolean allocates() {
        return ALLOCATING.contains(fileSystem);
    }

    /** Whether a stored time is what the volume would make of the wanted one. */
    boolean sameTime(Instant stored, Instant wanted) {
        return Duration.between(stored, wanted).abs().compareTo(Duration.ofNanos(timeGrainNanos)) < 0;
    }

    private static long timeGrain(Path file) throws IOException {
        Instant lastNano = Instant.ofEpochSecond(1_600_000_001, SECOND - 1);
        if (!Attributes.setTime(file, lastNano).isEmpty()) {
            return 1;
        }
        long lost = Duration.between(Stat.of(file).modified(), lastNano).toNanos();
        return lost >= 0 && lost < 2 * SECOND ? lost + 1 : 1;
    }

    private static boolean ignoresUnicodeForm(Path scratch) {
        try {
            Files.createFile(scratch.resolve("\u00e9"));
            return Files.exists(scratch.resolve("e\u0301"));
        } catch (IOException | InvalidPathException onlyAscii) {
            return false;
        }
    }
}
