"""Other views of a rated policy: summed up, at other terms, or compared with another."""
