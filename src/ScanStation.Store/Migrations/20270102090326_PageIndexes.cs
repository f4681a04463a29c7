using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace ScanStation.Store.Migrations
{
    /// <inheritdoc />
    public partial class PageIndexes : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Pages_DesignId_Variant_Number_Serial",
                table: "Pages");

            migrationBuilder.CreateIndex(
                name: "IX_Pages_ReaderVersion",
                table: "Pages",
                column: "ReaderVersion");

            migrationBuilder.CreateIndex(
                name: "IX_Pages_DesignId_Variant_Number_Serial_Id_Fingerprint",
                table: "Pages",
                columns: new[] { "DesignId", "Variant", "Number", "Serial", "Id", "Fingerprint" });

            migrationBuilder.CreateIndex(
                name: "IX_Pages_DesignId_Variant_Number_Serial",
                table: "Pages",
                columns: new[] { "DesignId", "Variant", "Number", "Serial" },
                filter: "Fingerprint IS NOT NULL");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Pages_DesignId_Variant_Number_Serial",
                table: "Pages");

            migrationBuilder.DropIndex(
                name: "IX_Pages_ReaderVersion",
                table: "Pages");

            migrationBuilder.DropIndex(
                name: "IX_Pages_DesignId_Variant_Number_Serial_Id_Fingerprint",
                table: "Pages");

            migrationBuilder.CreateIndex(
                name: "IX_Pages_DesignId_Variant_Number_Serial",
                table: "Pages",
                columns: new[] { "DesignId", "Variant", "Number", "Serial" });
        }
    }
}
