# As in a kernel tree, these lines name the release.
VERSION = 2
PATCHLEVEL = 0
