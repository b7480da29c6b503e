@import dev.tacit.web.Views
@import dev.tacit.web.shop.Query
@param Query q
<h1>${q.shopName()}</h1>
@for(var book : q.books())
  <p>
    ${book.name()}
    @if(book.subtitle() != null) (${book.subtitle().toUpperCase()}) @endif
    @if(book.inStock()) costs ${book.price()} @else by ${book.author().name()} @endif
  </p>
@endfor
$unsafe{Views.reviews(q.book("1")).embed()}
