"""The one-pass learner of Ćavar, Herring, Ikuta, Rodrigues and Schrementi, as published."""

from abugi.induce.paper.learner import PaperLearner

__all__ = ["PaperLearner"]
