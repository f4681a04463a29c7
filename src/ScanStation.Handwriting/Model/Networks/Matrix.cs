namespace ScanStation.Handwriting.Model.Networks;

/// <summary>Numbers in rows and columns, over memory that it does not own.</summary>
internal readonly ref struct Matrix
{
    /// <summary>A product is taken this many rows at a time.</summary>
    public const int RowsAtOnce = 4;

    private readonly Span<float> values;
    private readonly int rows;
    private readonly int columns;
    private readonly int rowStep;
    private readonly int columnStep;

    public Matrix(Span<float> values, int rows, int columns)
        : this(values[..(rows * columns)], rows, columns, rowStep: columns, columnStep: 1)
    {
    }

    private Matrix(Span<float> values, int rows, int columns, int rowStep, int columnStep)
    {
        this.values = values;
        (this.rows, this.columns, this.rowStep, this.columnStep) = (rows, columns, rowStep, columnStep);
    }

    /// <summary>Only for the left side of a product.</summary>
    public Matrix Transposed => new(values, columns, rows, columnStep, rowStep);

    /// <summary>The rows must come in fours, and the columns in <see cref="Layer.Lanes"/>.</summary>
    public void AddProduct(Matrix left, Matrix right)
    {
        var fits = left.rows == rows && left.columns == right.rows && right.columns == columns;
        var isWhole = rows % RowsAtOnce == 0 && columns % (2 * Vector<float>.Count) == 0;
        if (!fits || !isWhole || columnStep != 1 || right.columnStep != 1)
        {
            throw new ArgumentException("The matrices do not fit each other.");
        }

        for (var column = 0; column < columns; column += 2 * Vector<float>.Count)
        {
            for (var row = 0; row < rows; row += RowsAtOnce)
            {
                AddBlock(left, right, row, column);
            }
        }
    }

    /// <summary>Eight vectors of sums stay in registers. The caller has checked the bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBlock(in Matrix left, in Matrix right, int row, int column)
    {
        Vector<float> a0 = default, a1 = default, b0 = default, b1 = default;
        Vector<float> c0 = default, c1 = default, d0 = default, d1 = default;
        (nint down, nint across, nint width) = (left.rowStep, left.columnStep, columns);
        ref var factors = ref left.values[row * left.rowStep];
        ref var terms = ref right.values[column];
        for (nint i = 0, count = left.columns; i < count; i++)
        {
            ref var term = ref Unsafe.Add(ref terms, i * width);
            ref var factor = ref Unsafe.Add(ref factors, i * across);
            var first = Vector.LoadUnsafe(ref term);
            var second = Vector.LoadUnsafe(ref term, (nuint)Vector<float>.Count);
            var times = new Vector<float>(factor);
            a0 = Vector.MultiplyAddEstimate(first, times, a0);
            a1 = Vector.MultiplyAddEstimate(second, times, a1);
            times = new Vector<float>(Unsafe.Add(ref factor, down));
            b0 = Vector.MultiplyAddEstimate(first, times, b0);
            b1 = Vector.MultiplyAddEstimate(second, times, b1);
            times = new Vector<float>(Unsafe.Add(ref factor, 2 * down));
            c0 = Vector.MultiplyAddEstimate(first, times, c0);
            c1 = Vector.MultiplyAddEstimate(second, times, c1);
            times = new Vector<float>(Unsafe.Add(ref factor, 3 * down));
            d0 = Vector.MultiplyAddEstimate(first, times, d0);
            d1 = Vector.MultiplyAddEstimate(second, times, d1);
        }

        AddAt(row, column, a0, a1);
        AddAt(row + 1, column, b0, b1);
        AddAt(row + 2, column, c0, c1);
        AddAt(row + 3, column, d0, d1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddAt(int row, int column, Vector<float> first, Vector<float> second)
    {
        var sums = MemoryMarshal.Cast<float, Vector<float>>(values[(row * columns + column)..]);
        sums[0] += first;
        sums[1] += second;
    }
}
