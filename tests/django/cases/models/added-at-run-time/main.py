from shop.models import Post

Post.published.all()
Post().titel  # want: attr-defined
