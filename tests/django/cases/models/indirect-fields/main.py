from shop.models import Account, Note, Reply, Stamped

reveal_type(Note().owner)  # want: reveals shop.models.Account
reveal_type(Account().notes.get())  # want: reveals shop.models.Note
reveal_type(Account().reviewed.get())  # want: reveals shop.models.Note
reveal_type(Reply().note_id)  # want: reveals uuid.UUID
reveal_type(Reply().account_id)  # want: reveals int
Stamped.objects  # want: attr-defined
reveal_type(Reply().editor_id)  # want: reveals int | None
