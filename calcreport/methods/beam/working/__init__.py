"""The statics of a governing case, written as steps that a checker can follow."""
