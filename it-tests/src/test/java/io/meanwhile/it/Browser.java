package io.meanwhile.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractStringAssert;
import org.assertj.core.api.ThrowingConsumer;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium, driven by the chromedriver on the PATH. Nothing is downloaded. */
final class Browser implements AutoCloseable {
  private final ChromeDriver driver;

  /** Without a browser this skips the tests, or fails them where CI is set. */
  Browser() {
    Optional<File> chromedriver = onPath("chromedriver");
    String absent =
        "The browser tests need chromedriver on the PATH: install chromium and chromium-driver";
    if (chromedriver.isEmpty()) {
      assertThat(System.getenv("CI")).withFailMessage(absent).isNullOrEmpty();
      System.err.println(absent + ". Skipping them.");
    }
    assumeTrue(chromedriver.isPresent(), absent);

    ChromeOptions options = new ChromeOptions();
    options.addArguments(
        "--headless=new", "--disable-background-networking", "--disable-dev-shm-usage");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    onPath("chromium").ifPresent(options::setBinary);
    options.setCapability("goog:loggingPrefs", Map.of("browser", "SEVERE"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(chromedriver.orElseThrow())
                .build(),
            options);
  }

  void open(String url, int width) {
    driver.get("about:blank");
    errors();
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 950, "deviceScaleFactor", 1, "mobile", false));
    driver.get(url);
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** Types wherever the focus is. */
  void type(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  Object evaluate(String expression) {
    return driver.executeScript("return " + expression);
  }

  /** The words of all the visible elements that match, with single spaces between them. */
  String text(String selector) {
    return (String)
        driver.executeScript(
            """
        return [...document.querySelectorAll(arguments[0])].filter(node => node.checkVisibility())
            .map(node => node.innerText).join(' ').replace(/\\s+/g, ' ').trim()""",
            selector);
  }

  void awaitText(String selector, ThrowingConsumer<AbstractStringAssert<?>> assertion) {
    await()
        .atMost(Program.PATIENCE)
        .untilAsserted(() -> assertion.accept(assertThat(text(selector)).as(selector)));
  }

  /** Uncaught exceptions, policy violations and failed requests since the last call. */
  List<String> errors() {
    return driver.manage().logs().get("browser").getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }

  private static Optional<File> onPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> new File(folder, program))
        .filter(File::canExecute)
        .findFirst();
  }
}
