# As in a kernel tree, these lines name the release.
VERSION = 3
PATCHLEVEL = 0
