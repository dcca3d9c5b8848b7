"""Adapters for scikit-learn and Hugging Face tokenizers."""
