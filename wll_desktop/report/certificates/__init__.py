"""Certificate signatures on PDFs. Only this knows how pyHanko signs and checks."""
