package io.meanwhile.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.commonmark.node.Code;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.junit.jupiter.api.Test;

/**
 * Every relative link in the manual leads to a file, and to a heading if it names one. It does so
 * in the archive too.
 */
class MarkdownLinksTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Set<String> NOT_SOURCES = Set.of(".git", "target", "node_modules");

  /** What the archive holds of the repository, in the same places. */
  private static final List<Path> ARCHIVED =
      Stream.of("README.md", "CONTRIBUTING.md", "docs", "examples").map(ROOT::resolve).toList();

  @Test
  void linksAndAnchorsResolve() throws IOException {
    List<Path> pages = pages();
    List<String> broken = new ArrayList<>();
    for (Path page : pages) {
      for (String link : links(page)) {
        if (!resolves(page, URI.create(link))) {
          broken.add(ROOT.relativize(page) + " links to " + link);
        }
      }
    }

    assertThat(pages).contains(ROOT.resolve("README.md"), ROOT.resolve("docs/building.md"));
    assertThat(links(ROOT.resolve("README.md"))).isNotEmpty();
    assertThat(broken).isEmpty();
  }

  private static boolean resolves(Path page, URI link) throws IOException {
    if (link.isAbsolute()) {
      return true;
    }
    Path target = link.getPath().isEmpty() ? page : page.resolveSibling(link.getPath());
    return Files.exists(target)
        && (isArchived(target) || !isArchived(page))
        && (link.getFragment() == null
            || !isPage(target)
            || anchors(target).contains(link.getFragment()));
  }

  private static boolean isArchived(Path file) {
    return ARCHIVED.stream().anyMatch(file.normalize()::startsWith);
  }

  private static List<String> links(Path page) throws IOException {
    List<String> links = new ArrayList<>();
    for (Node node : nodes(page)) {
      if (node instanceof Link link) {
        links.add(link.getDestination());
      } else if (node instanceof Image image) {
        links.add(image.getDestination());
      }
    }
    return links;
  }

  /** As GitHub makes them: lower case, no punctuation, hyphens for spaces, and repeats numbered. */
  private static Set<String> anchors(Path page) throws IOException {
    Set<String> anchors = new HashSet<>();
    for (Node node : nodes(page)) {
      if (node instanceof Heading) {
        String plain =
            words(node)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N} _-]", "")
                .replace(' ', '-');
        String anchor = plain;
        for (int repeat = 1; !anchors.add(anchor); repeat++) {
          anchor = plain + "-" + repeat;
        }
      }
    }
    return anchors;
  }

  private static String words(Node heading) {
    StringBuilder words = new StringBuilder();
    for (Node node : tree(heading).toList()) {
      if (node instanceof Text text) {
        words.append(text.getLiteral());
      } else if (node instanceof Code code) {
        words.append(code.getLiteral());
      }
    }
    return words.toString();
  }

  private static List<Node> nodes(Path page) throws IOException {
    return tree(Parser.builder().build().parse(Files.readString(page))).toList();
  }

  private static Stream<Node> tree(Node node) {
    Stream<Node> children = Stream.iterate(node.getFirstChild(), it -> it != null, Node::getNext);
    return Stream.concat(Stream.of(node), children.flatMap(MarkdownLinksTest::tree));
  }

  private static boolean isPage(Path file) {
    return file.toString().endsWith(".md");
  }

  private static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>();
    Files.walkFileTree(
        ROOT,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return NOT_SOURCES.contains(ROOT.relativize(folder).getFileName().toString())
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (isPage(file)) {
              pages.add(file);
            }
            return FileVisitResult.CONTINUE;
          }
        });
    return pages;
  }
}
