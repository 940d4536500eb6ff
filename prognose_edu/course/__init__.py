"""The working folder, the exercise checks and grading."""
