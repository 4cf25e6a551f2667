package io.turbolane.sender.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.specification.RequestSpecification;
import io.turbolane.kit.access.Right;
import io.turbolane.testkit.SenderFolders;
import io.turbolane.v1.Job;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;

@QuarkusTest
@QuarkusTestResource(SenderFolders.class)
class WebJobsTest {
    @Test
    void aJobIsSubmittedOnceThenPausedResumedAndCancelled() {
        String request = new JsonObject()
                .put("request_id", "once")
                .put("spec", Map.of("paths", List.of(SenderFolders.FILE)))
                .encode();
        String id = call().body(request)
                .post("/api/v1/jobs")
                .then()
                .statusCode(200)
                .body("state", equalTo("QUEUED"))
                .extract()
                .path("id");

        call().body(request).post("/api/v1/jobs").then().body("id", equalTo(id));
        call().get("/api/v1/jobs/" + id)
                .then()
                .contentType("application/json")
                .body("spec.paths[0]", containsString(SenderFolders.FILE));
        call().post("/api/v1/jobs/" + id + "/pause").then().body("state", equalTo("PAUSED"));
        call().get("/api/v1/jobs?states=PAUSED&states=FAILED&page_size=5")
                .then()
                .body("jobs.id", equalTo(List.of(id)));
        call().get("/api/v1/jobs?states=RUNNING").then().body("jobs", equalTo(List.of()));
        call().post("/api/v1/jobs/" + id + "/resume").then().body("state", equalTo("QUEUED"));
        call().post("/api/v1/jobs/" + id + "/cancel").then().body("state", equalTo("CANCELLED"));
        call().post("/api/v1/jobs/" + id + "/pause")
                .then()
                .statusCode(400)
                .body("error.status", equalTo("FAILED_PRECONDITION"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"spec":                              | 400 | malformed
            {"spec": {"pahts": ["a"]}}            | 400 | pahts
            {"spec": {"paths": ["missing"]}}      | 404 | missing
            {"spec": {"paths": ["../feed.token"]}} | 403 | source root
            ''                                    | 400 | path
            """)
    void aBadJobIsRefusedWithItsCause(String body, int status, String cause) {
        call().body(body).post("/api/v1/jobs").then().statusCode(status).body("error.message", containsString(cause));
    }

    @Test
    void aLongBodyIsReadAsJsonEvenIfItIsCalledAForm() {
        call().contentType("application/x-www-form-urlencoded")
                .body("{\"spec\": {\"paths\": [" + "\"missing\", ".repeat(1000) + "\"missing\"]}}")
                .post("/api/v1/jobs")
                .then()
                .statusCode(404)
                .body("error.message", containsString("missing"));
    }

    @Test
    void otherBadRequestsAreNamed() {
        call().get("/api/v1/jobs?states=SLEEPING")
                .then()
                .statusCode(400)
                .body("error.message", containsString("SLEEPING"));
        call().get("/api/v1/jobs?page_size=many").then().statusCode(400).body("error.message", containsString("many"));
        call().get("/api/v1/jobs/unknown").then().statusCode(404);
        call().get("/api/v1/learning?model=magic")
                .then()
                .statusCode(400)
                .body("error.message", containsString("magic"));
        call().body("[]").post("/api/v1/session").then().statusCode(400);
        call().body(" ".repeat((1 << 20) + 1)).post("/api/v1/jobs").then().statusCode(413);
    }

    @Test
    void aPolicyServiceThatIsDownIsSaidToBe() {
        call().get("/api/v1/learning").then().statusCode(503).body("error.message", containsString("transfers go on"));
    }

    @Test
    void theDescriptionHasEveryFieldOfTheContract() {
        Map<String, Object> description =
                new Yaml().load(call().get("/api/v1/openapi.yaml").asString());
        JsonObject schemas =
                new JsonObject(description).getJsonObject("components").getJsonObject("schemas");
        List<Descriptor> messages = Job.getDescriptor().getFile().getMessageTypes().stream()
                .filter(message -> !message.getName().matches(".*(Request|Response)"))
                .toList();

        assertThat(messages)
                .isNotEmpty()
                .allSatisfy(message -> assertThat(schemas.getJsonObject(message.getName())
                                .getJsonObject("properties")
                                .fieldNames())
                        .containsExactlyInAnyOrderElementsOf(message.getFields().stream()
                                .map(FieldDescriptor::getName)
                                .toList()));
    }

    private static RequestSpecification call() {
        return WebAccessTest.asBearer(Right.ADMIN);
    }
}
