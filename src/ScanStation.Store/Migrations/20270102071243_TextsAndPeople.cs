using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace ScanStation.Store.Migrations
{
    /// <inheritdoc />
    public partial class TextsAndPeople : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "SamePersonAs",
                table: "PrintedForms",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "Texts",
                table: "PrintedForms",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<byte[]>(
                name: "Hand",
                table: "Pages",
                type: "BLOB",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "HandRival",
                table: "Pages",
                type: "TEXT",
                nullable: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "SamePersonAs",
                table: "PrintedForms");

            migrationBuilder.DropColumn(
                name: "Texts",
                table: "PrintedForms");

            migrationBuilder.DropColumn(
                name: "Hand",
                table: "Pages");

            migrationBuilder.DropColumn(
                name: "HandRival",
                table: "Pages");
        }
    }
}
