package io.turbolane.transport.send;

import io.turbolane.transport.OnConflict;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** What to send, where and how. The builder documents each option. */
public final class SendRequest {
    final List<Path> paths;
    final Endpoint receiver;
    final Excludes excludes;
    final OnConflict onConflict;
    final boolean checksum;
    final boolean verifySha256;
    final boolean dryRun;
    final Compression compression;
    final long limitBytesPerSecond;
    final int pipelineDepth;
    final Duration timeout;
    final Duration retryFor;
    final String congestion;
    final String owner;
    final List<Path> sourceRoots;

    private SendRequest(Builder builder) {
        paths = builder.paths;
        receiver = builder.receiver;
        excludes = new Excludes(builder.excludes);
        onConflict = builder.onConflict;
        checksum = builder.checksum;
        verifySha256 = builder.verifySha256;
        dryRun = builder.dryRun;
        compression = builder.compression;
        limitBytesPerSecond = builder.limitBytesPerSecond;
        pipelineDepth = builder.pipelineDepth;
        timeout = builder.timeout;
        retryFor = builder.retryFor;
        congestion = builder.congestion;
        owner = builder.owner;
        sourceRoots = builder.sourceRoots;
    }

    /** Each path arrives under its own last name. A path that is itself a link is followed; links below it are not. */
    public static Builder builder(List<Path> paths, Endpoint receiver) {
        return new Builder(paths, receiver);
    }

    /** Collects the options of a request. */
    public static final class Builder {
        private final List<Path> paths;
        private final Endpoint receiver;
        private List<String> excludes = List.of();
        private OnConflict onConflict = OnConflict.OVERWRITE;
        private boolean checksum;
        private boolean verifySha256;
        private boolean dryRun;
        private Compression compression = Compression.AUTO;
        private long limitBytesPerSecond;
        private int pipelineDepth;
        private Duration timeout = Duration.ZERO;
        private Duration retryFor = Duration.ofSeconds(60);
        private String congestion = "";
        private String owner = "";
        private List<Path> sourceRoots = List.of();

        private Builder(List<Path> paths, Endpoint receiver) {
            this.paths = List.copyOf(paths);
            this.receiver = receiver;
        }

        /**
         * Globs to leave out. One without a slash matches a name at any depth; one with a slash matches the end of
         * the path, or with a leading slash the whole path below the source. A trailing slash matches folders only.
         */
        public Builder excludes(List<String> value) {
            excludes = List.copyOf(value);
            return this;
        }

        /** What to do with a different file under the same name. */
        public Builder onConflict(OnConflict value) {
            onConflict = value;
            return this;
        }

        /** Tells finished files by SHA-256 instead of size and modification time. */
        public Builder checksum(boolean value) {
            checksum = value;
            return this;
        }

        /** Has the receiver read back each file before the rename, and reports the digests. */
        public Builder verifySha256(boolean value) {
            verifySha256 = value;
            return this;
        }

        /** Asks the receiver what would be sent, and changes nothing there. */
        public Builder dryRun(boolean value) {
            dryRun = value;
            return this;
        }

        /** When to compress. */
        public Builder compression(Compression value) {
            compression = value;
            return this;
        }

        /** Caps the payload on the wire; 0 for no cap. */
        public Builder limitBytesPerSecond(long value) {
            limitBytesPerSecond = value;
            return this;
        }

        /** Chunks in flight on each stream; 0 follows the rate and the round trip. */
        public Builder pipelineDepth(int value) {
            pipelineDepth = value;
            return this;
        }

        /** Time allowed for the whole transfer, waiting included; zero for no limit. */
        public Builder timeout(Duration value) {
            timeout = value;
            return this;
        }

        /** How long to keep reconnecting once the receiver has been reached and lost. */
        public Builder retryFor(Duration value) {
            retryFor = value;
            return this;
        }

        /** The kernel's name of a TCP congestion control, such as {@code bbr}; empty for the system's. */
        public Builder congestion(String value) {
            congestion = value;
            return this;
        }

        /**
         * Names the work, such as a job's id: a new run fences off an older one with the same owner. Empty means
         * this host and these paths.
         */
        public Builder owner(String value) {
            owner = value;
            return this;
        }

        /** Folders that nothing read may lie outside of, links included; empty for no such bound. */
        public Builder sourceRoots(List<Path> value) {
            sourceRoots = List.copyOf(value);
            return this;
        }

        /** Throws {@link io.turbolane.transport.TransferException} if an exclude is not a glob. */
        public SendRequest build() {
            return new SendRequest(this);
        }
    }
}
