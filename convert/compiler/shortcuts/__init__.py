"""What the compiler works out only to save time. With all of it off, every result is the same."""
