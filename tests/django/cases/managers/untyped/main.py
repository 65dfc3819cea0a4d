from shop.models import Branch

reveal_type(Branch.tree.filter().get())  # want: reveals shop.models.Branch
reveal_type(Branch.tree.filter().leaves())  # want: reveals Any
Branch.objects  # want: attr-defined
