using RewriteService.Core.Collections;
using RewriteService.Core.Items;

namespace RewriteService.Core.Live;

/// <summary>Keeps the ids and the products of the items that come and go.</summary>
internal sealed class KeyEditor
{
    private readonly ItemIds _ids;
    private readonly ProductList? _products;
    private readonly int[] _rankOfItem;
    private readonly AddedKeys _addedIds = new();
    private readonly AddedKeys _addedVariants = new();
    private readonly Dictionary<string, int> _addedProducts = new(StringComparer.Ordinal);
    private (string? Id, string? Product)[] _keysOfAdded = [];
    private int[] _productOfItem = [];
    private int[] _itemsOfProduct = [];
    private int _productNumbers;
    private int _productCount;

    public KeyEditor(ItemIndex index, int items)
    {
        _ids = index.Ids!;
        _rankOfItem = new int[items];
        Array.Fill(_rankOfItem, SortedKeys.Builder.None);
        for (var rank = 0; rank < _ids.Keys.Count; rank++)
        {
            foreach (var item in _ids.ItemsAt(rank))
            {
                _rankOfItem[item] = rank;
            }
        }

        _products = index.Products;
        if (_products is not null)
        {
            _productOfItem = Room.Copy(_products.OfItem, Room.For(items));
            _productNumbers = _products.Numbers;
            _productCount = _products.Count;
            _itemsOfProduct = new int[Room.For(_productNumbers)];
            Array.ForEach(_products.OfItem, product => _itemsOfProduct[product]++);
        }
    }

    public StoredKeys Stored => new(_ids.Keys, _rankOfItem, _products, _keysOfAdded);

    public void Append(int item, string? id, string? product)
    {
        product = string.IsNullOrWhiteSpace(product) ? null : product.Trim();
        Room.Put(ref _keysOfAdded, item - _rankOfItem.Length, (id, product));
        if (id is not null)
        {
            _addedIds.Add(id, item);
        }

        if (_products is null)
        {
            return;
        }

        var number = product is null ? NewProduct() : NumberOf(product);
        Room.Put(ref _productOfItem, item, number);
        _productCount += _itemsOfProduct[number] == 0 ? 1 : 0;
        _itemsOfProduct[number]++;
        if (product is not null)
        {
            _addedVariants.Add(product, item);
        }
    }

    public void Remove(int item)
    {
        if (_products is not null)
        {
            _itemsOfProduct[_productOfItem[item]]--;
            _productCount -= _itemsOfProduct[_productOfItem[item]] == 0 ? 1 : 0;
        }
    }

    /// <param name="items">How many items the view has, with those that have gone.</param>
    public ItemIndex ShowIn(ItemIndex index, int items) => index with
    {
        Ids = _ids with { Added = (_addedIds, items) },
        Products = _products is null ? null : _products with
        {
            OfItem = _productOfItem,
            Numbers = _productNumbers,
            Count = _productCount,
            Added = (_addedVariants, items),
        },
    };

    private int NumberOf(string product)
    {
        if (_products!.Keys.Find(product) is >= 0 and var rank)
        {
            return rank;
        }

        if (!_addedProducts.TryGetValue(product, out var number))
        {
            number = NewProduct();
            _addedProducts.Add(product, number);
        }

        return number;
    }

    private int NewProduct()
    {
        Room.Put(ref _itemsOfProduct, _productNumbers, 0);
        return _productNumbers++;
    }
}

/// <summary>
/// The id and the product key of each item: by rank for those of the build, and as text for those written since.
/// </summary>
internal sealed record StoredKeys(
    SortedKeys Ids, int[] RankOfItem, ProductList? Products, (string? Id, string? Product)[] OfAdded)
{
    public string? IdOf(int item) =>
        item >= RankOfItem.Length ? OfAdded[item - RankOfItem.Length].Id
        : RankOfItem[item] == SortedKeys.Builder.None ? null
        : Ids[RankOfItem[item]];

    public string? ProductOf(int item) =>
        item >= RankOfItem.Length ? OfAdded[item - RankOfItem.Length].Product
        : Products is not null && Products.OfItem[item] < Products.Keys.Count ? Products.Keys[Products.OfItem[item]]
        : null;
}
