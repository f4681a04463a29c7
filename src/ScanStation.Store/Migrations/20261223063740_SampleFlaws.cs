using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace ScanStation.Store.Migrations
{
    /// <inheritdoc />
    public partial class SampleFlaws : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "Flaw",
                table: "Samples",
                type: "TEXT",
                nullable: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "Flaw",
                table: "Samples");
        }
    }
}
