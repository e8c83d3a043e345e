"""The hull girder of an intact or damaged ship."""
