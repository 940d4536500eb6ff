// The speaker's window.
