package io.turbolane.transport.internal.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinuxTest {
    @Test
    @EnabledOnOs(OS.LINUX)
    void aPathsFileSystemIsTheOneMountedThere() {
        assertThat(Linux.fileSystem(Path.of("/proc/self"))).isEqualTo(0x9fa0);
        assertThat(Linux.fileSystem(Path.of("/proc/no such file"))).isZero();
    }

    @ParameterizedTest
    @CsvSource({"4.18.0-553.el8, false", "5.4.0-150, false", "5.7, false", "5.8.0, true", "5.15.0, true", "10.1, true"})
    void syncfsIsBelievedOnlyWhereItReportsWriteErrors(String release, boolean believed) {
        assertThat(Linux.syncfsReportsErrors(release, 0xef53)).isEqualTo(believed);
        assertThat(Linux.syncfsReportsErrors(release, Linux.OVERLAY)).isFalse();
    }
}
