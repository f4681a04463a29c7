using System.Security.Claims;
using System.Security.Cryptography;

namespace ScanStation.Access;

/// <summary>
/// The browsers that are signed in. A cookie alone admits nobody, so a copy of one dies with its session.
/// </summary>
internal sealed class Sessions(TimeProvider clock)
{
    public static readonly TimeSpan LongestIdle = TimeSpan.FromHours(12);

    private const string IdClaim = "session";

    private readonly Lock gate = new();
    private readonly Dictionary<string, DateTimeOffset> lastUses = [];

    public ClaimsPrincipal Begin(ClaimsPrincipal person)
    {
        var id = RandomNumberGenerator.GetHexString(32);
        lock (gate)
        {
            lastUses[id] = clock.GetUtcNow();
        }

        return new ClaimsPrincipal(new ClaimsIdentity(person.Identity, [new Claim(IdClaim, id)]));
    }

    /// <summary>Whether a person's session still runs.</summary>
    /// <param name="isActive">False where a page only refreshes itself, which does not keep it running.</param>
    public bool Continue(ClaimsPrincipal person, bool isActive)
    {
        lock (gate)
        {
            var (id, now) = (IdOf(person), clock.GetUtcNow());
            foreach (var (idle, _) in lastUses.Where(session => now - session.Value > LongestIdle).ToList())
            {
                lastUses.Remove(idle);
            }

            if (isActive && lastUses.ContainsKey(id))
            {
                lastUses[id] = now;
            }

            return lastUses.ContainsKey(id);
        }
    }

    public void End(ClaimsPrincipal person)
    {
        lock (gate)
        {
            lastUses.Remove(IdOf(person));
        }
    }

    private static string IdOf(ClaimsPrincipal person) => person.FindFirstValue(IdClaim) ?? "";
}
