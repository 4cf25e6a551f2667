package io.turbolane.sender.web;

import io.grpc.Status;
import io.turbolane.kit.access.AccessRules;
import io.turbolane.kit.access.Right;
import io.vertx.core.Handler;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/** Lays out the page's routes. The page's own files are open to anyone, and hold no data; the API needs a login. */
@Singleton
final class WebRoutes implements AccessRules {
    static final String API = "/api/v1";

    private static final int MAX_BODY_BYTES = 1 << 20;
    private static final List<String> FOLDERS = List.of("/assets/", API + "/");
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
            "Cache-Control",
            "no-store",
            "Cross-Origin-Opener-Policy",
            "same-origin",
            "Cross-Origin-Resource-Policy",
            "same-origin",
            "Referrer-Policy",
            "no-referrer",
            "X-Content-Type-Options",
            "nosniff");

    private final PageFiles files;
    private final Sessions sessions;
    private final JobRoutes jobs;
    private final LearningRoute learning;
    private final ErrorAnswers errors;

    WebRoutes(PageFiles files, Sessions sessions, JobRoutes jobs, LearningRoute learning, ErrorAnswers errors) {
        this.files = files;
        this.sessions = sessions;
        this.jobs = jobs;
        this.learning = learning;
        this.errors = errors;
    }

    @Override
    public boolean guardsItself(String path) {
        return path.equals("/") || FOLDERS.stream().anyMatch(path::startsWith);
    }

    void install(@Observes Router router) {
        router.route().order(Integer.MIN_VALUE + 1).handler(this::addHeaders);
        router.get("/").handler(call -> files.send(call, "page/index.html"));
        router.get("/assets/:name").handler(files::sendAsset).failureHandler(errors::send);

        router.route(API + "/*").handler(CrossSite::refuse).failureHandler(errors::send);

        router.post(API + "/session").handler(body()).handler(sessions::logIn);
        router.delete(API + "/session").handler(sessions::logOut);
        router.route(API + "/*").handler(sessions::requireLogin);
        router.get(API + "/session").handler(sessions::describe);
        router.get(API + "/openapi.yaml").handler(call -> files.send(call, "openapi.yaml"));

        router.get(API + "/learning").handler(call -> Sessions.require(call, Right.FEED));
        router.get(API + "/learning").handler(learning::show);

        router.route(API + "/*").handler(call -> Sessions.require(call, Right.SUBMIT));
        router.post(API + "/jobs").handler(body());
        jobs.install(router);
        router.route(API + "/*")
                .handler(call ->
                        call.fail(ErrorAnswers.of(Status.NOT_FOUND, "no such call; see " + API + "/openapi.yaml")));
    }

    private void addHeaders(RoutingContext call) {
        if (guardsItself(call.normalizedPath())) {
            call.addHeadersEndHandler(ending -> HEADERS.forEach(call.response()::putHeader));
        }
        call.next();
    }

    /** Every body is JSON. {@code curl -d} calls it a form, and the form decoder would refuse one above 1 KiB. */
    private static Handler<RoutingContext> body() {
        BodyHandler reader = BodyHandler.create(false).setBodyLimit(MAX_BODY_BYTES);
        return call -> {
            call.request().headers().remove("Content-Type");
            reader.handle(call);
        };
    }
}
