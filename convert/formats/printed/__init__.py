"""What parsers print: several analyses of each sentence, among remarks of their own."""
