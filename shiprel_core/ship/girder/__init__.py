"""The hull girder: its loads, its damage and its inputs."""
