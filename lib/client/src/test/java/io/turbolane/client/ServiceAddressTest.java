package io.turbolane.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ServiceAddressTest {
    @ParameterizedTest
    @CsvSource({"host.example:9100, host.example, 9100", "[::1]:1, ::1, 1", "10.0.0.1:65535, 10.0.0.1, 65535"})
    void readsWhatItWrites(String text, String host, int port) {
        assertThat(ServiceAddress.parse(" " + text + " "))
                .isEqualTo(new ServiceAddress(host, port))
                .hasToString(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "host", ":1", "host:0", "host:65536", "::1:80", "http://host:1", "a b:1", "db_1:1", "a..b:1"
            })
    void refusesAnythingElse(String text) {
        assertThatThrownBy(() -> ServiceAddress.parse(text)).isInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @CsvSource({"localhost, true", "127.0.0.9, true", "::1, true", "0.0.0.0, false", "127.0.0.1.example, false"})
    void tellsLoopbackWithoutALookUp(String host, boolean loopback) {
        assertThat(ServiceAddress.isLoopback(host)).isEqualTo(loopback);
    }
}
