using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Identity;
using ScanStation.Settings;

namespace ScanStation.Access;

internal enum Role
{
    /// <summary>Scans and reviews.</summary>
    Staff,

    /// <summary>Also prints, downloads and withdraws.</summary>
    Manager,
}

internal sealed record Account(string Name, Role Role, string PasswordHash);

/// <summary>The people who may sign in. They lie apart from the database, which labs pass on.</summary>
internal sealed class Accounts(Station station)
{
    public const int LongestName = 40;
    private const int ShortestPassword = 8;

    private static readonly PasswordHasher<string> Hasher = new();

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        WriteIndented = true,
    };

    private string Path => station.PathOf("users.json");

    /// <exception cref="StationException">It cannot be a person's name.</exception>
    public static string CheckName(string name) =>
        name.Trim().Normalize() is { Length: > 0 and <= LongestName } plain
            && !plain.Any(c => c == ':' || char.IsControl(c))
            ? plain
            : throw new StationException(Say.BadName(LongestName));

    public static bool IsPasswordOf(Account account, string password) =>
        Hasher.VerifyHashedPassword(account.Name, account.PasswordHash, password.Normalize())
            != PasswordVerificationResult.Failed;

    /// <summary>Read afresh, so that a change holds at once in a service that is running.</summary>
    public List<Account> All()
    {
        try
        {
            var json = File.Exists(Path) ? File.ReadAllText(TrustedFile.Check(Path)) : "[]";
            return JsonSerializer.Deserialize<List<Account>>(json, Json) ?? [];
        }
        catch (JsonException error)
        {
            throw new StationException(Say.AccountsDamaged(Path), error);
        }
    }

    public Account? Find(string name) => All().Find(account => IsNamed(account, name));

    public void Set(string name, Role role, string password)
    {
        using var turn = FileLock.Take(station, "users");
        var account = AccountOf(Find(name)?.Name ?? CheckName(name), role, password);
        Write([.. All().Where(other => !IsNamed(other, name)), account]);
    }

    /// <exception cref="StationException">Somebody else was first.</exception>
    public Account AddFirst(string name, string password)
    {
        using var turn = FileLock.Take(station, "users");
        var account = AccountOf(CheckName(name), Role.Manager, password);
        Write(All().Count == 0 ? [account] : throw new StationException(Say.HasAccountsAlready));
        return account;
    }

    public void Remove(string name)
    {
        using var turn = FileLock.Take(station, "users");
        var account = Find(name) ?? throw new StationException(Say.NoSuchPerson(name));
        Write([.. All().Except([account])]);
    }

    private static Account AccountOf(string name, Role role, string password) =>
        password.Length >= ShortestPassword && Enum.IsDefined(role)
            ? new Account(name, role, Hasher.HashPassword(name, password.Normalize()))
            : throw new StationException(Say.BadRoleOrPassword(ShortestPassword));

    private static bool IsNamed(Account account, string name) =>
        account.Name.Equals(name.Trim().Normalize(), StringComparison.OrdinalIgnoreCase);

    private void Write(List<Account> accounts) =>
        DurableFile.Write(Path, file =>
        {
            Privacy.Close(new FileInfo(((FileStream)file).Name));
            JsonSerializer.Serialize(file, accounts, Json);
        });
}
