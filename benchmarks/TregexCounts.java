// For each pattern on standard input, prints what `TregexPattern -o -C` would, or "refused".
// One virtual machine serves all patterns. benchmarks/tregex.py runs it.

import edu.stanford.nlp.trees.MemoryTreebank;
import edu.stanford.nlp.trees.Tree;
import edu.stanford.nlp.trees.tregex.TregexMatcher;
import edu.stanford.nlp.trees.tregex.TregexPattern;
import java.util.Scanner;

public class TregexCounts {
  public static void main(String[] arguments) {
    MemoryTreebank trees = new MemoryTreebank(new TregexPattern.TRegexTreeReaderFactory(), "UTF-8");
    trees.loadPath(arguments[0], null, true);
    Scanner patterns = new Scanner(System.in, "UTF-8");
    while (patterns.hasNextLine()) {
      try {
        System.out.println(count(TregexPattern.compile(patterns.nextLine()), trees));
      } catch (RuntimeException | Error refusal) {
        System.out.println("refused");
      }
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
