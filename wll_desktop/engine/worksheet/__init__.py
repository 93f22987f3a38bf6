"""The worksheet's own types, and the words of its lines. No premium is worked out here."""
