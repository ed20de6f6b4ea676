/** What each frame of a run was taken with, and how it came out. */
