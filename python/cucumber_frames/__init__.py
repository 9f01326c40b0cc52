"""The Python side of cucumber-frames: it runs users' functions, and is the way to Spark."""
