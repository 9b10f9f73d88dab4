package evovol.report;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Headless Chromium, through chromedriver's WebDriver protocol. The few calls that the tests need
 * are made directly, which spares every build the download of Selenium.
 */
public final class Browser implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern STARTED = Pattern.compile("started successfully on port (\\d+)");
  private static final Optional<Path> CHROMIUM =
      onPath("chromium", "chromium-browser", "google-chrome");
  private static final Optional<Path> DRIVER = onPath("chromedriver");

  private final HttpClient http =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
  private final Process driver;
  private String address;

  /** Skips the calling test unless both programs are on the PATH. */
  public static void assumeInstalled() {
    assumeTrue(
        CHROMIUM.isPresent() && DRIVER.isPresent(), "chromium or chromedriver is not on PATH");
  }

  public Browser() throws IOException {
    driver =
        new ProcessBuilder(DRIVER.orElseThrow().toString(), "--port=0")
            .redirectErrorStream(true)
            .start();
    try {
      address = "http://127.0.0.1:" + port(driver.inputReader()) + "/session";
      Map<String, Object> wanted =
          Map.of(
              "goog:chromeOptions",
              Map.of("binary", CHROMIUM.orElseThrow().toString(), "args", flags()),
              "goog:loggingPrefs",
              Map.of("browser", "ALL", "performance", "ALL"));
      JsonNode session = post("", Map.of("capabilities", Map.of("alwaysMatch", wanted)));
      address += "/" + session.required("sessionId").asText();
    } catch (IOException | RuntimeException e) {
      stopDriver();
      throw e;
    }
  }

  private static List<String> flags() {
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync"));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium refuses to start as root with its sandbox on.
      flags.add("--no-sandbox");
    }
    return flags;
  }

  /** Opens a local file at this width, with empty logs. */
  public void open(Path page, int width) {
    devTools(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    post("/url", Map.of("url", "about:blank"));
    messages();
    requests();
    post("/url", Map.of("url", page.toUri().toString()));
  }

  public JsonNode devTools(String command, Map<String, Object> parameters) {
    return post("/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
  }

  /** The value of a JavaScript expression, once the page has drawn what is pending. */
  public JsonNode evaluate(String expression) {
    String script =
        "return new Promise(requestAnimationFrame).then(() => (%s));".formatted(expression);
    return post("/execute/sync", Map.of("script", script, "args", List.of()));
  }

  public void click(String selector) {
    post("/element/" + element(selector).elements().next().asText() + "/click", Map.of());
  }

  /** Clicks a button, and waits for the file that it saves into a new folder inside this one. */
  public Path download(String selector, Path parent) throws IOException {
    Path folder = Files.createTempDirectory(parent, "download");
    devTools(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", folder.toString()));
    click(selector);
    for (int tries = 0; tries < 1200; tries++) {
      try (Stream<Path> files = Files.list(folder)) {
        Optional<Path> whole =
            files
                .filter(f -> f.toString().matches(".*\\.(csv|png|svg)") && f.toFile().length() > 0)
                .findFirst();
        if (whole.isPresent()) {
          return whole.get();
        }
      }
      LockSupport.parkNanos(50_000_000);
    }
    throw new AssertionError(selector + " saved no file");
  }

  /** Drags the mouse to the right, from the middle of an element. */
  public void drag(String selector, int pixels) {
    JsonNode element = element(selector);
    List<Map<String, Object>> steps =
        List.of(
            Map.of("type", "pointerMove", "origin", element, "x", 0, "y", 0),
            Map.of("type", "pointerDown", "button", 0),
            Map.of("type", "pointerMove", "origin", element, "x", pixels, "y", 0),
            Map.of("type", "pointerUp", "button", 0));
    post(
        "/actions",
        Map.of("actions", List.of(Map.of("type", "pointer", "id", "mouse", "actions", steps))));
  }

  /** What the page wrote to the console, errors included, since this was last asked. */
  public List<String> messages() {
    return post("/se/log", Map.of("type", "browser")).findValuesAsText("message");
  }

  /** The addresses that the page asked for, since this was last asked. */
  public List<String> requests() {
    return post("/se/log", Map.of("type", "performance")).findValuesAsText("message").stream()
        .map(text -> parse(text).path("message"))
        .filter(event -> event.path("method").asText().equals("Network.requestWillBeSent"))
        .map(event -> event.at("/params/request/url").asText())
        .toList();
  }

  private JsonNode element(String selector) {
    return evaluate(
        "(e => (e.scrollIntoView({block: 'center'}), e))(document.querySelector(`%s`))"
            .formatted(selector));
  }

  private JsonNode post(String path, Map<String, Object> body) {
    String text = JSON.valueToTree(body).toString();
    return send(
        HttpRequest.newBuilder(URI.create(address + path))
            .POST(HttpRequest.BodyPublishers.ofString(text)));
  }

  private JsonNode send(HttpRequest.Builder request) {
    request.version(HttpClient.Version.HTTP_1_1).timeout(Duration.ofMinutes(2));
    HttpResponse<String> response =
        http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
    if (response.statusCode() != 200) {
      throw new IllegalStateException(parse(response.body()).at("/value/message").asText());
    }
    return parse(response.body()).path("value");
  }

  private static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String port(BufferedReader output) throws IOException {
    for (String line = output.readLine(); line != null; line = output.readLine()) {
      Matcher started = STARTED.matcher(line);
      if (started.find()) {
        return started.group(1);
      }
    }
    throw new IOException("chromedriver ended before it listened");
  }

  private static Optional<Path> onPath(String... names) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  @Override
  public void close() {
    try {
      send(HttpRequest.newBuilder(URI.create(address)).DELETE());
    } finally {
      stopDriver();
    }
  }

  private void stopDriver() {
    driver.descendants().forEach(ProcessHandle::destroy);
    driver.destroy();
  }
}
