"""The supervised segmenter: windows, labels, learners and decoders."""
