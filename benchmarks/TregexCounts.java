// For each pattern on standard input, prints what `TregexPattern -o -C` would, or "refused" if it fails or hangs.
// One virtual machine serves all patterns. benchmarks/tregex.py runs it.

import edu.stanford.nlp.trees.MemoryTreebank;
import edu.stanford.nlp.trees.Tree;
import edu.stanford.nlp.trees.tregex.TregexMatcher;
import edu.stanford.nlp.trees.tregex.TregexPattern;
import java.util.Scanner;

public class TregexCounts {
  static final long PATIENCE_MILLISECONDS = 3000;

  @SuppressWarnings("removal") // Tregex never returns from some patterns, and heeds no interrupt
  public static void main(String[] arguments) throws InterruptedException {
    MemoryTreebank trees = new MemoryTreebank(new TregexPattern.TRegexTreeReaderFactory(), "UTF-8");
    trees.loadPath(arguments[0], null, true);
    Scanner patterns = new Scanner(System.in, "UTF-8");
    while (patterns.hasNextLine()) {
      String pattern = patterns.nextLine();
      String[] answer = {"refused"};
      Thread search = new Thread(() -> answer[0] = "" + count(TregexPattern.compile(pattern), trees));
      search.setUncaughtExceptionHandler((thread, refusal) -> {});
      search.start();
      search.join(PATIENCE_MILLISECONDS);
      if (search.isAlive()) search.stop();
      System.out.println(answer[0]);
    }
  }

  static int count(TregexPattern pattern, MemoryTreebank trees) {
    int count = 0;
    for (Tree tree : trees) {
      TregexMatcher matcher = pattern.matcher(tree);
      while (matcher.findNextMatchingNode()) count++;
    }
    return count;
  }
}
