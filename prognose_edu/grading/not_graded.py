"""How the run of a sheet ends if a lost task might not be the student's fault."""


class NotGraded(BaseException):
    """Why a sheet gets no marks. nbgrader would swallow an `Exception`, and its text with it."""
