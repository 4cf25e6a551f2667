package io.turbolane.engine.shared;

import io.turbolane.engine.ModelException;
import io.turbolane.engine.ModelKind;
import io.turbolane.engine.internal.agent.Pool;
import io.turbolane.engine.internal.agent.Prior;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;

/**
 * One model that many senders feed. The same batches give the same model, bit for bit, in any order and however often
 * each arrives, and no sender can move a parameter by more than {@link #MAX_SHIFT}. One thread at a time may use it.
 */
public final class SharedModel {
    /** The furthest that one sender's batches, however many, can pull a parameter. */
    static final double MAX_SHIFT = Pool.MAX_PULL / Prior.SHIPPED_SAMPLES;

    /** A batch older than this is refused, so that its id need not be kept for ever. */
    static final Duration MAX_AGE = Duration.ofDays(7);

    private static final Duration MAX_CLOCK_LEAD = Duration.ofDays(1);
    private static final int FORMAT_VERSION = 1;

    private final Snapshot start;
    private final Pool pool;
    private final Map<String, Run> runs = new TreeMap<>();
    private long batches;

    /** Starts from {@link Snapshot#shipped} or from an imported model. */
    public SharedModel(Snapshot start) {
        this.start = start;
        pool = new Pool(Prior.size(start.kind().algorithm()), Prior.SHIPPED_SAMPLES, start.estimates());
    }

    public ModelKind kind() {
        return start.kind();
    }

    /**
     * Takes a batch, unless it has been taken before.
     *
     * @param sender whose influence the batch counts against
     * @throws IllegalArgumentException if it is for another model, too old or from the future
     */
    public boolean merge(String sender, Experience batch, long nowMillis) {
        Checks.name("sender", sender);
        if (!batch.kind().equals(kind())) {
            throw new IllegalArgumentException(
                    "the batch is for " + batch.kind().id() + ", not " + kind().id());
        }
        if (batch.createdMillis() < nowMillis - MAX_AGE.toMillis()
                || batch.createdMillis() > nowMillis + MAX_CLOCK_LEAD.toMillis()) {
            throw new IllegalArgumentException(
                    "the batch is over " + MAX_AGE.toDays() + " days old or from the future: check the sender's clock");
        }
        Run run = runs.computeIfAbsent(batch.run(), name -> new Run());
        if (run.seen.get(batch.sequence())) {
            return false;
        }
        run.seen.set(batch.sequence());
        run.newestMillis = Math.max(run.newestMillis, batch.createdMillis());
        pool.add(sender, batch.estimates(), batch.createdMillis());
        batches++;
        return true;
    }

    /** The model now. Its revision is the start's plus the number of batches taken. */
    public Snapshot snapshot() {
        return new Snapshot(kind(), start.revision() + batches, pool.estimates());
    }

    /** How many senders have fed it and are not yet forgotten. */
    public int senders() {
        return pool.senders();
    }

    /** Frees the records of runs and senders that have been silent for {@link #MAX_AGE}. What they taught stays. */
    public void forgetIdle(long nowMillis) {
        long horizon = nowMillis - MAX_AGE.toMillis();
        runs.values().removeIf(run -> run.newestMillis < horizon);
        pool.forgetBefore(horizon);
    }

    /** All of its state, for {@link #fromBytes}. */
    public byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(FORMAT_VERSION);
            writeBlock(out, start.toJson().getBytes(StandardCharsets.UTF_8));
            out.writeLong(batches);
            out.writeInt(runs.size());
            for (Map.Entry<String, Run> run : runs.entrySet()) {
                out.writeUTF(run.getKey());
                out.writeLong(run.getValue().newestMillis);
                writeBlock(out, run.getValue().seen.toByteArray());
            }
            pool.write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Reads {@link #toBytes}, or throws a {@link ModelException} if the bytes are damaged or from a newer release. */
    public static SharedModel fromBytes(byte[] bytes) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            int version = in.readInt();
            if (version != FORMAT_VERSION) {
                throw new ModelException("the shared model has format version " + version + ", and this release reads "
                        + FORMAT_VERSION + ": upgrade TurboLane");
            }
            SharedModel model = new SharedModel(Snapshot.parse(in.readNBytes(in.readInt())));
            model.batches = in.readLong();
            for (int left = in.readInt(); left > 0; left--) {
                Run run = new Run();
                model.runs.put(in.readUTF(), run);
                run.newestMillis = in.readLong();
                run.seen.or(BitSet.valueOf(in.readNBytes(in.readInt())));
            }
            model.pool.read(in);
            return model;
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new ModelException("the shared model is damaged or cut short", e);
        }
    }

    private static void writeBlock(DataOutputStream out, byte[] block) throws IOException {
        out.writeInt(block.length);
        out.write(block);
    }

    /** Which of a run's batches have been taken. */
    private static final class Run {
        private final BitSet seen = new BitSet();
        private long newestMillis;
    }
}
