namespace ScanStation.Handwriting.Fitting;

/// <summary>The usual ways to write what marked data may lack. Marks are one unit across, about the origin.</summary>
/// <remarks>A figure is a list of pen strokes, each a list of x and y in turn, with y downwards.</remarks>
internal static class UsualShapes
{
    public static float[][][] Hamzas { get; } =
    [
        [[0.3f, -0.4f, -0.1f, -0.5f, -0.35f, -0.15f, 0, 0.1f, 0.45f, 0, -0.5f, 0.5f]],
        [[0.3f, -0.5f, -0.3f, -0.2f, 0.3f, 0.1f, -0.4f, 0.5f]],
        [[0.2f, -0.5f, -0.2f, -0.3f, -0.1f, 0.1f, 0.3f, 0.15f], [0.5f, 0.1f, -0.5f, 0.35f]],
    ];

    public static float[][] Madda { get; } = [[0.9f, -0.25f, 0.5f, 0.1f, -0.4f, -0.1f, -0.9f, 0.2f]];

    public static float[][] Wasla { get; } = [[-0.7f, 0.3f, 0.4f, 0.3f, 0.5f, -0.1f, 0.1f, -0.2f, -0.3f, 0.3f]];

    public static float[][] SmallTah { get; } =
        [[-0.2f, -0.9f, -0.2f, 0.35f], [-0.2f, 0.3f, 0.2f, -0.05f, 0.5f, 0.15f, 0.2f, 0.4f, -0.5f, 0.4f]];

    public static float[][] Bar { get; } = [[0.9f, -0.55f, 0, 0, -0.9f, 0.55f]];

    public static float[][] Ring { get; } =
        [[0, -0.5f, -0.5f, -0.1f, -0.3f, 0.45f, 0.3f, 0.45f, 0.5f, -0.1f, 0, -0.5f]];

    public static float[][] Dash { get; } = [[0.5f, 0, 0, 0.04f, -0.5f, 0]];

    public static float[][][] Carets { get; } =
    [
        [[0.5f, 0.3f, 0, -0.3f, -0.5f, 0.3f]],
        [[0.5f, 0.3f, 0.3f, -0.2f, -0.1f, -0.3f, -0.5f, 0.25f]],
    ];

    // One unit high, standing on the origin, which is where a joined one is entered.
    public static float[][][] LamAlefsAlone { get; } =
    [
        [[0, -1, -0.05f, -0.5f, -0.25f, -0.15f, -0.5f, 0, -0.05f, 0, -0.15f, -0.35f, -0.65f, -0.9f]],
        [[0, -1, 0, -0.35f, -0.15f, -0.1f, -0.6f, 0.05f], [-0.6f, -0.85f, -0.35f, -0.5f, -0.2f, -0.1f]],
        [[0, -1, -0.05f, -0.3f, -0.25f, 0, -0.45f, -0.25f, -0.55f, -0.95f]],
        [[0, -1, -0.1f, -0.4f, -0.5f, 0.05f], [-0.6f, -0.9f, -0.05f, -0.05f]],
    ];

    public static float[][][] LamAlefsJoined { get; } =
    [
        [
            [0, 0, -0.2f, -0.05f, -0.25f, -1],
            [-0.23f, -0.35f, -0.4f, -0.05f, -0.8f, 0.05f],
            [-0.8f, -0.8f, -0.45f, -0.05f],
        ],
        [[0, 0, -0.2f, -0.05f, -0.25f, -1], [-0.22f, -0.15f, -0.45f, 0, -0.62f, -0.15f, -0.68f, -0.95f]],
        [[0, 0, -0.6f, 0, -0.35f, -0.3f, -0.2f, -1], [-0.25f, 0, -0.45f, -0.45f, -0.8f, -0.9f]],
        [[0, 0, -0.2f, -0.05f, -0.25f, -1], [-0.23f, -0.3f, -0.4f, 0, -0.7f, 0.2f], [-0.7f, -0.85f, -0.55f, -0.2f]],
    ];

    // A bowl, and the tail that turns back to the right.
    public static float[][][] HeadlessYehs { get; } =
    [
        [[0, 0, 0.12f, 0.2f, 0, 0.45f, -0.35f, 0.55f, -0.6f, 0.4f, -0.55f, 0.05f]],
        [[0, 0, -0.2f, 0.2f, -0.3f, 0.4f, -0.1f, 0.5f, 0.4f, 0.45f]],
    ];
}
