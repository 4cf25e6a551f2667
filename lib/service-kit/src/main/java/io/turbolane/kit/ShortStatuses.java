package io.turbolane.kit;

import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.quarkus.grpc.GlobalInterceptor;
import jakarta.inject.Singleton;

/**
 * Cuts the middle out of a long status description, such as one that quotes a path. It travels in a header, where a
 * character takes up to nine bytes, and a gRPC client takes 8 KiB of headers.
 */
@Singleton
@GlobalInterceptor
public final class ShortStatuses implements ServerInterceptor {
    private static final int CHARS_AT_EACH_END = 400;

    @Override
    public <Q, A> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
        ServerCall<Q, A> shortening = new SimpleForwardingServerCall<>(call) {
            @Override
            public void close(Status status, Metadata trailers) {
                super.close(shorten(status), trailers);
            }
        };
        return next.startCall(shortening, headers);
    }

    private static Status shorten(Status status) {
        String text = status.getDescription();
        if (text == null || text.length() <= 2 * CHARS_AT_EACH_END) {
            return status;
        }
        return status.withDescription(
                text.substring(0, CHARS_AT_EACH_END) + "..." + text.substring(text.length() - CHARS_AT_EACH_END));
    }
}
