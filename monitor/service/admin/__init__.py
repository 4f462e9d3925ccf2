"""What an administrator asks for: init, check, demo, mutes and prune."""
