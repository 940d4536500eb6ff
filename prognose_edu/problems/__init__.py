"""Problems that draw new numbers from a seed, for practice, homework, exams and quizzes."""
