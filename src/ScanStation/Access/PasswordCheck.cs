using System.Net;
using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using ScanStation.Settings;

namespace ScanStation.Access;

/// <param name="Person">Null where they are turned away.</param>
/// <param name="Wait">How long they must wait before a password is looked at again.</param>
internal sealed record Admission(ClaimsPrincipal? Person, TimeSpan Wait = default);

/// <summary>Checks passwords, and makes whoever keeps giving wrong ones wait ever longer.</summary>
internal sealed class PasswordCheck(Accounts accounts, StationSettings settings, TimeProvider clock)
{
    /// <summary>Only a person with an account has this claim. It changes with their password or role.</summary>
    public const string StampClaim = "stamp";

    private const int FreeTries = 3;
    private const int LongestWaitSeconds = 300;
    private static readonly TimeSpan Memory = TimeSpan.FromHours(1);

    private readonly Lock gate = new();
    private readonly Dictionary<(IPAddress? From, string? Account), (int Count, DateTimeOffset At)> failures = [];

    /// <summary>Whether it asks nobody for a password. It never does so for other computers.</summary>
    public bool IsOpen => !HasSharedPassword && !settings.ListensOutward && accounts.All().Count == 0;

    private bool HasSharedPassword => !string.IsNullOrWhiteSpace(settings.Web.Password);

    /// <summary>Someone without an account, who may do anything.</summary>
    public static ClaimsPrincipal Guest(string? name) => PersonOf(name, Role.Manager);

    public Admission Admit(string name, string password, IPAddress? from)
    {
        // One at a time, so that guesses cannot be made side by side.
        lock (gate)
        {
            var (account, now) = (accounts.Find(name), clock.GetUtcNow());
            failures.Where(old => now - old.Value.At > Memory).ToList().ForEach(old => failures.Remove(old.Key));
            var (count, last) = failures.GetValueOrDefault((from, account?.Name));
            var seconds = Math.Min(Math.Pow(2, count - FreeTries + 1), LongestWaitSeconds);
            var wait = last.AddSeconds(seconds) - now;
            if (count >= FreeTries && wait > TimeSpan.Zero)
            {
                return new Admission(null, wait);
            }

            if (!(account is null ? IsSharedPassword(password) : Accounts.IsPasswordOf(account, password)))
            {
                failures[(from, account?.Name)] = (count + 1, now);
                return new Admission(null);
            }

            failures.Remove((from, account?.Name));
            return new Admission(account is null
                ? Guest(name.Trim())
                : PersonOf(account.Name, account.Role, new Claim(StampClaim, StampOf(account))));
        }
    }

    /// <summary>False once the person's account is gone or changed.</summary>
    public bool StillAdmits(ClaimsPrincipal person) => accounts.Find(person.Identity?.Name ?? "") is { } account
        ? person.FindFirstValue(StampClaim) == StampOf(account)
        : person.FindFirstValue(StampClaim) is null && HasSharedPassword;

    private static string StampOf(Account account) => Convert.ToHexString(HashOf($"{account}"));

    private static byte[] HashOf(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    private static ClaimsPrincipal PersonOf(string? name, Role role, params Claim[] more)
    {
        Claim[] named = string.IsNullOrEmpty(name) ? [] : [new(ClaimTypes.Name, name)];
        return new ClaimsPrincipal(new ClaimsIdentity([.. named, new(ClaimTypes.Role, $"{role}"), .. more], "station"));
    }

    /// <summary>Takes the same time however much of it is right.</summary>
    private bool IsSharedPassword(string given) =>
        HasSharedPassword && CryptographicOperations.FixedTimeEquals(HashOf(given), HashOf(settings.Web.Password!));
}
