package io.meanwhile.files;

import io.meanwhile.schemas.MessageReader;
import io.meanwhile.schemas.Printable;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An open file or standard input, which holds either JSON or a table. */
final class InputFile implements Closeable {
  /** How far down a header may be. */
  private static final int MOST_TITLE_LINES = 100;

  private static final Pattern TABLE_NAME = Pattern.compile("(?is).*\\.[ct]sv");
  private static final Pattern WORKBOOK_NAME = Pattern.compile("(?is).*\\.(xls[xmb]?|ods|numbers)");

  private final String name;
  private final boolean rereadable;
  private final Counted bytes;
  private final TextInput text;

  InputFile(String name, boolean rereadable, InputStream in, @Nullable Charset encoding)
      throws IOException {
    this.name = name;
    this.rereadable = rereadable;
    bytes = new Counted(in);
    text = new TextInput(bytes, encoding);
  }

  /** Opens a file, or standard input for {@code -}. The exception's message is fit for users. */
  static InputFile open(String file, @Nullable Charset encoding) throws IOException {
    if (file.equals("-")) {
      return new InputFile("stdin", false, System.in, encoding);
    }
    String shown = Printable.text(file);
    try {
      Path path = Path.of(file);
      if (Files.isDirectory(path)) {
        throw new IOException(shown + " is a folder; want a file");
      }
      if (WORKBOOK_NAME.matcher(file).matches() && Files.exists(path)) {
        throw new IOException(shown + " is a workbook; save its sheet as CSV");
      }
      return new InputFile(file, Files.isRegularFile(path), Files.newInputStream(path), encoding);
    } catch (NoSuchFileException e) {
      throw new IOException("no such file: " + shown, e);
    } catch (AccessDeniedException e) {
      throw new IOException("no permission to read " + shown, e);
    } catch (InvalidPathException e) {
      throw new IOException("cannot spell " + shown + " in this locale; set LC_ALL=C.UTF-8", e);
    }
  }

  String name() {
    return name;
  }

  boolean isRereadable() {
    return rereadable;
  }

  TextInput text() {
    return text;
  }

  long bytesRead() {
    return bytes.count;
  }

  /**
   * Reads the whole file if it is a table. If a line starts with a bracket before any header comes,
   * it is JSON: then nothing is consumed, and the result is null.
   */
  @Nullable Table table(Dialect dialect, Set<String> ignored) throws IOException {
    boolean named = TABLE_NAME.matcher(name).matches();
    StringBuilder taken = new StringBuilder();
    while (text.line() <= MOST_TITLE_LINES
        && taken.length() < MessageReader.MAX_BYTES
        && text.peek() != TextInput.END) {
      if (text.peek() == '{' || (text.peek() == '[' && !named)) {
        text.rewind(taken.toString(), 1, 0);
        return null;
      }
      long line = text.line();
      int start = taken.length();
      if (Character.isWhitespace(text.peek()) || text.peek() == '\uFEFF') {
        taken.append(text.take());
        continue;
      }
      while (text.peek() != TextInput.END
          && text.peek() != '\n'
          && taken.length() < MessageReader.MAX_BYTES) {
        taken.append(text.take());
      }
      // Tabs at the start of the line are cells, too.
      String row = taken.substring(taken.lastIndexOf("\n", start) + 1);
      Character separator = row.strip().startsWith("//") ? null : Header.separatorOf(row);
      if (separator != null) {
        return new Table(name, line, row + text.takeRest(), separator, dialect, ignored);
      }
    }
    if (named) {
      throw Header.missing(name);
    }
    text.rewind(taken.toString(), 1, 0);
    return null;
  }

  /** Reads a file that has to be a table. */
  static Table table(String name, Dialect dialect, Set<String> ignored) throws IOException {
    try (InputFile file = open(name, dialect.encoding())) {
      Table table = file.table(dialect, ignored);
      if (table == null) {
        throw Header.missing(file.name);
      }
      return table;
    }
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }

  private static final class Counted extends FilterInputStream {
    private long count;

    Counted(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int read = super.read(buffer, offset, length);
      count += Math.max(read, 0);
      return read;
    }

    /** Files that are pipes fail when asked, and readers need no answer. */
    @Override
    public int available() {
      return 0;
    }
  }
}
