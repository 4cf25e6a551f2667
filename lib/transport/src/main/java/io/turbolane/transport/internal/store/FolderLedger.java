package io.turbolane.transport.internal.store;

import io.turbolane.transport.internal.wire.Entry;
import io.turbolane.transport.internal.wire.Limits;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The folders of a transfer, whose modes and times are set last. It is kept on disk, as a tree may have millions. */
final class FolderLedger implements AutoCloseable {
    private static final int OWNER_SEARCH = 0100;

    private record Line(Path folder, int mode, Instant modified) {}

    private final Path root;
    private final Path file;
    private @Nullable DataOutputStream out;
    private long count;
    private long warnings;
    private String firstWarning = "";

    FolderLedger(Path root, Path file) {
        this.root = root;
        this.file = file;
    }

    synchronized void add(Entry folder) throws IOException {
        if (out == null) {
            out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
        }
        out.writeUTF(folder.path());
        out.writeShort(folder.mode() & Attributes.FOLDER_BITS);
        Instant modified = folder.modified();
        out.writeLong(modified.getEpochSecond());
        out.writeInt(modified.getNano());
        count++;
    }

    synchronized long count() {
        return count;
    }

    /**
     * Sets every folder's attributes, and returns a warning about those refused; empty for none.
     *
     * @param syncEach false if the caller syncs the root's whole volume, which leaves out any mounted inside it
     */
    synchronized String apply(boolean syncEach) throws IOException {
        if (out == null) {
            return "";
        }
        out.flush();
        Object covered = syncEach ? null : device(root);
        // A folder that its owner cannot enter would hide those below it.
        List<Line> closed = new ArrayList<>();
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            for (long i = 0; i < count; i++) {
                Line line = new Line(
                        root.resolve(in.readUTF()), in.readShort(), Instant.ofEpochSecond(in.readLong(), in.readInt()));
                if ((line.mode() & OWNER_SEARCH) == 0 && closed.size() < Limits.OPEN_FILES) {
                    closed.add(line);
                } else {
                    set(line, covered);
                }
            }
        }
        closed.sort(Comparator.comparing(Line::folder).reversed());
        for (Line line : closed) {
            set(line, covered);
        }
        return warnings > 1 ? firstWarning + " (and " + (warnings - 1) + " more folders)" : firstWarning;
    }

    private void set(Line line, @Nullable Object coveredDevice) throws IOException {
        String warning = Attributes.either(
                Attributes.setTime(line.folder(), line.modified()), Attributes.setMode(line.folder(), line.mode()));
        if (!warning.isEmpty() && warnings++ == 0) {
            firstWarning = root.relativize(line.folder()) + ": " + warning;
        }
        if (coveredDevice == null || !coveredDevice.equals(device(line.folder()))) {
            Syncs.folder(line.folder());
        }
    }

    private static Object device(Path folder) throws IOException {
        return Files.getAttribute(folder, "unix:dev");
    }

    @Override
    public synchronized void close() throws IOException {
        if (out != null) {
            out.close();
        }
    }
}
